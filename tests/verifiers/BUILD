load("//tools:rules.bzl", "birkhoff_test")

package(default_visibility = ["//verifiers:__pkg__"])

birkhoff_test(
    name = "definitions_test",
    tags = ["quick"],
    deps = [
        "//src/base",
        "//verifiers/definitions",
        "//verifiers/definitions:exact_law",
        "//verifiers/statistics",
    ],
)
