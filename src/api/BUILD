load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "api",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//src/cftp",
        "//src/formats:escape",
        "//src/formats:object_writer",
        "//src/kasteleyn",
        "//src/models",
        "//src/recursive",
        "//src/spec",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)
