load("//tools:rules.bzl", "birkhoff_folder")

exports_files(["version.h"])

birkhoff_folder(deps = [
    "//tools/system:fmt",
    "//tools/system:threads",
])
