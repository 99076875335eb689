load("//tools:rules.bzl", "birkhoff_library")

# Not allowed to see //src/methods/kasteleyn, whose answers it checks.
birkhoff_library(
    name = "witness",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//tests:__subpackages__",
        "//verifiers:__subpackages__",
    ],
    deps = [
        "//src/base",
        "//src/graph",
        "//tools/system:eigen",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//verifiers/orientation",
        "//verifiers/report",
    ],
)
