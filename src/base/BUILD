load("//tools:rules.bzl", "birkhoff_library")

exports_files(["version.h"])

birkhoff_library(
    name = "base",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//tools/system:fmt",
        "//tools/system:threads",
    ],
)
