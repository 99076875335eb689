load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "law_test",
    deps = [
        "//src/methods/cftp",
        "//src/families",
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
        "//src/methods/cftp",
        "//src/families",
        "//tests/support:specs",
        "//tools/system:highway",
    ],
)
