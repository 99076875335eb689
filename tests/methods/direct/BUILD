load("//tools:rules.bzl", "birkhoff_library", "birkhoff_test")

birkhoff_library(
    name = "outcomes",
    testonly = True,
    srcs = ["outcomes.cc"],
    hdrs = [
        "diamonds.h",
        "outcomes.h",
    ],
    deps = ["//src/methods/direct"],
)

birkhoff_test(
    name = "exact_law_test",
    srcs = [
        "coins_test.cc",
        "exact_law_test.cc",
    ],
    tags = ["quick"],
    deps = [
        ":outcomes",
        "//src/families",
        "//verifiers/definitions:exact_law",
        "//verifiers/statistics",
    ],
)

birkhoff_test(
    name = "shuffling_test",
    tags = ["quick"],
    deps = [
        ":outcomes",
        "//tools/system:highway",
    ],
)

birkhoff_test(
    name = "samples_test",
    deps = [
        ":outcomes",
        "//src/api",
        "//tests/support:specs",
        "//verifiers/definitions:exact_law",
        "//verifiers/statistics",
    ],
)
