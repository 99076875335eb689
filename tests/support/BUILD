load("//tools:rules.bzl", "birkhoff_library")

package(
    default_testonly = True,
    default_visibility = ["//visibility:public"],
)

birkhoff_library(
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
    hdrs = ["specs.h"],
    deps = [
        "//src/graph",
        "//src/spec",
    ],
)

birkhoff_library(
    name = "generators",
    srcs = ["generators.cc"],
    hdrs = ["generators.h"],
    copts = ["-O0"],
    deps = [
        ":specs",
        "//src/spec",
        "//tools/system:rapidcheck",
    ],
)
