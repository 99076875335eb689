load("//tools:rules.bzl", "birkhoff_library", "birkhoff_python_test", "birkhoff_test")

birkhoff_library(
    name = "checks",
    testonly = True,
    srcs = ["checks.cc"],
    hdrs = ["checks.h"],
    copts = ["-O1"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//src/families",
        "//verifiers/definitions",
        "//verifiers/definitions:exact_law",
    ],
)

birkhoff_test(
    name = "properties_test",
    tags = ["quick"],
    deps = [
        ":checks",
        "//src/families",
        "//tests/support:generators",
    ],
)

birkhoff_test(
    name = "cases_test",
    srcs = [
        "cases_test.cc",
        "formulas_test.cc",
        "refusals_test.cc",
    ],
    tags = [
        "quick",
        "threads",
    ],
    deps = [
        ":checks",
        "//src/families",
        "//tests/support:specs",
    ],
)

birkhoff_test(
    name = "size_test",
    deps = [
        "//src/families",
        "//tests/support:specs",
    ],
)

birkhoff_python_test(
    name = "complete_test",
    data = [
        "//docs:pages",
        "//src/python",
    ],
    env = {"PYTHONPATH": "src/python"},
)
