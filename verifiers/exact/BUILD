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
        "//src/methods/cftp",
        "//src/methods/cftp:driver",
        "//src/methods/kasteleyn",
        "//src/families",
        "//src/random",
        "//src/methods/recursive",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//verifiers/definitions:exact_law",
        "//verifiers/report",
    ],
)
