load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "spec",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/graph",
        "//tools/system:gmp",
    ],
)
