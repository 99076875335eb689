load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "statistics",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//src/base",
        "//tools/system:boost_math",
        "//tools/system:fmt",
    ],
)
