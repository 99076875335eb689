load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "orientation",
    srcs = ["orientation.cc"],
    hdrs = ["orientation.h"],
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/graph",
        "//tools/system:fmt",
    ],
)
