load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "api",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//src/formats/text",
        "//src/formats/samples",
        "//src/families",
        "//src/methods",
        "//src/spec",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)
