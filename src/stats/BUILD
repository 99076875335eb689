load("//tools:rules.bzl", "birkhoff_folder", "birkhoff_library")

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

birkhoff_folder(
    exclude = ["shard.*"],
    deps = [
        ":shard",
        "//src/api",
        "//src/base",
        "//src/formats/samples",
        "//src/formats/text",
        "//src/families",
        "//src/random",
        "//src/render",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//tools/system:json",
    ],
)
