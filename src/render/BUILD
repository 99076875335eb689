load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(deps = [
    "//src/base",
    "//src/formats/text",
    "//src/graph",
    "//src/lattice",
    "//src/families",
    "//src/spec",
    "//tools/system:boost_graph",
    "//tools/system:cairo",
    "//tools/system:eigen",
    "//tools/system:fmt",
])
