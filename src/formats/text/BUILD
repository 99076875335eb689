load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(deps = [
    "//src/base",
    "//tools/system:fmt",
    "//tools/system:gmp",
    "//tools/system:json",
    "//tools/system:zlib",
])
