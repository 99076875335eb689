load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "random_test",
    # Random123 has ARS only with these instructions.
    copts = select({
        "@platforms//cpu:x86_64": ["-maes"],
        "//conditions:default": [],
    }),
    tags = ["quick"],
    deps = [
        "//src/random",
        "//tools/system:random123",
        "//verifiers/statistics",
    ],
)
