load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "api",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//src/methods/cftp",
        "//src/formats/text",
        "//src/formats/samples",
        "//src/methods/kasteleyn",
        "//src/families",
        "//src/methods/recursive",
        "//src/spec",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)
