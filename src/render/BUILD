load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "render",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//src/formats/text",
        "//src/graph",
        "//src/lattice",
        "//src/families",
        "//src/spec",
        "//tools/system:boost_graph",
        "//tools/system:cairo",
        "//tools/system:eigen",
        "//tools/system:fmt",
    ],
)
