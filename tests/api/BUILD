load("//tools:rules.bzl", "birkhoff_library", "birkhoff_test")

birkhoff_library(
    name = "specs",
    testonly = True,
    hdrs = ["specs.h"],
    deps = ["//src/spec"],
)

birkhoff_test(
    name = "api_test",
    srcs = [
        "api_test.cc",
        "six_vertex_test.cc",
    ],
    tags = [
        "quick",
        "threads",
    ],
    deps = [
        ":specs",
        "//src/api",
        "//src/families",
        "//tests/support:specs",
        "//verifiers/definitions:exact_law",
        "//verifiers/statistics",
    ],
)

birkhoff_test(
    name = "choice_test",
    deps = [
        ":specs",
        "//src/api",
    ],
)

birkhoff_test(
    name = "stream_test",
    deps = [
        "//src/api",
        "//src/random",
    ],
)

birkhoff_test(
    name = "floating_point_test",
    deps = ["//:library"],
)
