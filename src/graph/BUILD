load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(deps = [
    "//src/base",
    "//tools/system:boost_graph",
    "//tools/system:gmp",
])
