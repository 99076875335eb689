load("//tools:rules.bzl", "birkhoff_library", "birkhoff_test")

birkhoff_library(
    name = "outcomes",
    testonly = True,
    srcs = ["outcomes.cc"],
    hdrs = ["outcomes.h"],
    deps = ["//src/methods/direct"],
)

birkhoff_test(
    name = "exact_law_test",
    deps = [
        ":outcomes",
        "//src/families",
        "//verifiers/definitions:exact_law",
    ],
)
