load("//tools:rules.bzl", "birkhoff_library", "birkhoff_test", "birkhoff_test_library")

birkhoff_library(
    name = "lattices",
    testonly = True,
    srcs = ["lattices.cc"],
    hdrs = ["lattices.h"],
    deps = [
        "//src/lattice",
        "//src/random",
        "//tools/system:gmp",
    ],
)

birkhoff_test(
    name = "brute_force_test",
    tags = ["quick"],
    deps = [
        ":lattices",
        "//src/methods/recursive",
    ],
)

birkhoff_test(
    name = "draw_test",
    tags = [
        "quick",
        "threads",
    ],
    deps = [
        ":lattices",
        "//src/base",
        "//src/methods/recursive",
        "//verifiers/statistics",
    ],
)

birkhoff_test(
    name = "size_test",
    deps = [
        ":lattices",
        "//src/base",
        "//src/methods/recursive",
    ],
)

birkhoff_test_library(
    name = "specs",
    testonly = True,
    srcs = ["specs.cc"],
    hdrs = ["specs.h"],
    deps = [
        "//src/families",
        "//src/methods/recursive",
        "//src/spec",
        "//tools/system:gtest",
    ],
)

birkhoff_test(
    name = "families_test",
    srcs = [
        "families_test.cc",
        "known_values_test.cc",
    ],
    deps = [
        ":specs",
        "//src/families",
        "//src/methods/recursive",
        "//verifiers/definitions:exact_law",
    ],
)

birkhoff_test(
    name = "large_values_test",
    tags = ["long"],
    deps = [":specs"],
)
