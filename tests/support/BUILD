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
