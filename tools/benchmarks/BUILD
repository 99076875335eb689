load("//tools:rules.bzl", "birkhoff_binary", "birkhoff_library")

# Bazel's defaults would slow the baseline down, and so flatter every ratio.
birkhoff_library(
    name = "baseline",
    srcs = ["yardstick.cc"],
    hdrs = ["yardstick.h"],
    copts = [
        "-fomit-frame-pointer",
        "-fno-stack-protector",
    ],
)

birkhoff_binary(
    name = "yardstick",
    srcs = ["yardstick_main.cc"],
    deps = [":baseline"],
)

birkhoff_binary(
    name = "benchmarks",
    srcs = glob(
        ["*.cc"],
        exclude = ["yardstick*"],
    ),
    linkopts = ["-lbenchmark_main"],
    deps = [
        ":baseline",
        "//src/api",
        "//src/methods/cftp",
        "//src/request",
        "//src/methods/kasteleyn",
        "//src/families",
        "//src/methods/recursive",
        "//tools/system:benchmark",
        "//tools/system:highway",
    ],
)
