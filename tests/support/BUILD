load("//tools:rules.bzl", "birkhoff_library", "birkhoff_test_library")

package(
    default_testonly = True,
    default_visibility = ["//visibility:public"],
)

birkhoff_test_library(
    name = "main",
    srcs = ["main.cc"],
    hdrs = ["scale.h"],
    deps = [
        "//tools/system:gtest",
        "//tools/system:rapidcheck",
    ],
)

birkhoff_library(
    name = "specs",
    srcs = ["specs.cc"],
    hdrs = [
        "laws.h",
        "specs.h",
    ],
    deps = [
        "//src/graph",
        "//src/spec",
    ],
)

birkhoff_test_library(
    name = "generators",
    srcs = ["generators.cc"],
    hdrs = ["generators.h"],
    deps = [
        ":specs",
        "//src/spec",
        "//tools/system:rapidcheck",
    ],
)
