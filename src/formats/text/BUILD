load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "text",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//tools/system:json",
    ],
)
