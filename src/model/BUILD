load("//tools:rules.bzl", "birkhoff_library")

# Not visible to //verifiers/definitions, which works from the definitions alone, nor to the
# methods themselves, but only to their records.
birkhoff_library(
    name = "model",
    srcs = glob(["**/*.cc"]),
    hdrs = glob(["**/*.h"]),
    visibility = [
        "//:__pkg__",
        "//docs:__subpackages__",
        "//src/api:__pkg__",
        "//src/cli:__pkg__",
        "//src/families:__pkg__",
        "//src/methods:__pkg__",
        "//src/python:__pkg__",
        "//src/render:__pkg__",
        "//src/stats:__pkg__",
        "//tests:__subpackages__",
        "//tools:__subpackages__",
        "//verifiers:__pkg__",
        "//verifiers/audit:__pkg__",
        "//verifiers/exact:__pkg__",
        "//verifiers/flawed:__pkg__",
    ],
    deps = [
        "//src/base",
        "//src/graph",
        "//src/lattice",
        "//src/random",
        "//src/spec",
        "//tools/system:boost_graph",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)
