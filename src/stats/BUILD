load("//tools:rules.bzl", "birkhoff_library")

package(default_visibility = ["//:__subpackages__"])

birkhoff_library(
    name = "shard",
    srcs = ["shard.cc"],
    hdrs = ["shard.h"],
    deps = [
        "//src/base",
        "//tools/system:fmt",
    ],
)
