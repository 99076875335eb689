load("//tools:rules.bzl", "birkhoff_library")

# Not visible to //src/methods/kasteleyn or //verifiers/definitions, which must never see heights.
birkhoff_library(
    name = "lattice",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//:__pkg__",
        "//docs:__subpackages__",
        "//src/api:__pkg__",
        "//src/methods/cftp:__pkg__",
        "//src/families:__pkg__",
        "//src/model:__pkg__",
        "//src/methods/recursive:__pkg__",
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
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)
