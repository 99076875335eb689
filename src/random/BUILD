load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "random",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//tools/system:gmp",
    ],
)
