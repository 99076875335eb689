load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "graph",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//tools/system:boost_graph",
        "//tools/system:gmp",
    ],
)
