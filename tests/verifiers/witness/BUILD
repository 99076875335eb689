load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "witness_test",
    tags = ["quick"],
    deps = [
        "//src/base",
        "//src/methods/kasteleyn",
        "//tests/methods/kasteleyn:graphs",
        "//verifiers/witness",
    ],
)
