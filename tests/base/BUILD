load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "parallel_test",
    tags = [
        "quick",
        "threads",
    ],
    deps = ["//src/base"],
)

birkhoff_test(
    name = "cgroup_test",
    tags = ["quick"],
    deps = ["//src/base"],
)
