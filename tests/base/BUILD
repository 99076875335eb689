load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "parallel_test",
    tags = [
        "quick",
        "threads",
    ],
    deps = ["//src/base"],
)
