load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "exact",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//tests:__subpackages__",
        "//verifiers:__subpackages__",
    ],
    deps = [
        "//src/api",
        "//src/base",
        "//src/cftp",
        "//src/cftp:driver",
        "//src/kasteleyn",
        "//src/models",
        "//src/random",
        "//src/recursive",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//verifiers/definitions:exact_law",
        "//verifiers/report",
    ],
)
