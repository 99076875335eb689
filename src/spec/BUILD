load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(deps = [
    "//src/graph",
    "//tools/system:gmp",
])
