load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(
    visibility = ["//visibility:public"],
    deps = [
        "//src/base",
        "//tools/system:boost_math",
        "//tools/system:fmt",
    ],
)
