load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "api_test",
    tags = [
        "quick",
        "threads",
    ],
    deps = [
        "//src/api",
        "//src/families",
        "//verifiers/definitions:exact_law",
        "//verifiers/statistics",
    ],
)

birkhoff_test(
    name = "stream_test",
    deps = [
        "//src/api",
        "//src/random",
    ],
)
