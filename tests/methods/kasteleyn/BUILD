load("//tools:rules.bzl", "birkhoff_library", "birkhoff_test")

birkhoff_library(
    name = "graphs",
    testonly = True,
    srcs = ["graphs.cc"],
    hdrs = ["graphs.h"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//src/graph",
        "//src/random",
        "//tools/system:gmp",
    ],
)

birkhoff_test(
    name = "arithmetic_test",
    tags = ["quick"],
    deps = [
        "//src/methods/kasteleyn",
        "//tools/system:highway",
    ],
)

birkhoff_test(
    name = "count_test",
    tags = ["quick"],
    deps = [
        ":graphs",
        "//src/base",
        "//src/methods/kasteleyn",
        "//verifiers/orientation",
    ],
)

birkhoff_test(
    name = "sampler_test",
    tags = [
        "quick",
        "threads",
    ],
    deps = [
        ":graphs",
        "//src/base",
        "//src/methods/kasteleyn",
        "//tools/system:highway",
    ],
)

birkhoff_test(
    name = "law_test",
    deps = [
        ":graphs",
        "//src/methods/kasteleyn",
        "//src/families",
        "//src/methods/recursive",
        "//verifiers/statistics",
    ],
)

birkhoff_test(
    name = "large_test",
    tags = ["long"],
    deps = [
        ":graphs",
        "//src/methods/kasteleyn",
        "//src/families",
    ],
)
