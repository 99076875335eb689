load("//tools:rules.bzl", "birkhoff_library")

# Not visible to //verifiers/definitions, which works from the definitions alone, nor to the
# samplers, which know no family.
birkhoff_library(
    name = "families",
    srcs = glob(["**/*.cc"]),
    hdrs = glob(["**/*.h"]),
    visibility = [
        "//:__pkg__",
        "//docs:__subpackages__",
        "//src/api:__pkg__",
        "//src/cli:__pkg__",
        "//src/python:__pkg__",
        "//src/render:__pkg__",
        "//src/request:__pkg__",
        "//src/stats:__pkg__",
        "//tests:__subpackages__",
        "//tools:__subpackages__",
        "//verifiers:__pkg__",
        "//verifiers/audit:__pkg__",
        "//verifiers/exact:__pkg__",
        "//verifiers/flawed:__pkg__",
    ],
    deps = [
        "//src/methods/cftp:driver",
        "//src/model",
    ],
)
