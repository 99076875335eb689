load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "law_test",
    deps = [
        "//src/cftp",
        "//src/models",
        "//tests/support:generators",
        "//verifiers/definitions:exact_law",
    ],
)

birkhoff_test(
    name = "sweep_test",
    tags = [
        "quick",
        "threads",
    ],
    deps = [
        "//src/cftp",
        "//src/models",
        "//tools/system:highway",
    ],
)
