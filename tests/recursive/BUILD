load("//tools:rules.bzl", "birkhoff_library", "birkhoff_test")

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
        "//src/recursive",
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
        "//src/recursive",
        "//verifiers/statistics",
    ],
)

birkhoff_test(
    name = "size_test",
    deps = [
        ":lattices",
        "//src/base",
        "//src/recursive",
    ],
)
