load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "regions",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/formats/text",
        "//src/spec",
        "//tools/system:png",
    ],
)
