load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "request",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//src/formats/graphs",
        "//src/formats/regions",
        "//src/formats/samples",
        "//src/formats/text",
        "//src/formats/weights",
        "//src/spec",
    ],
)
