load("//tools:rules.bzl", "birkhoff_test")

package(default_visibility = ["//verifiers:__pkg__"])

birkhoff_test(
    name = "foundations_test",
    srcs = [
        "definitions_test.cc",
        "statistics_test.cc",
    ],
    tags = ["quick"],
    deps = [
        "//src/base",
        "//verifiers/definitions",
        "//verifiers/definitions:exact_law",
        "//verifiers/statistics",
    ],
)
