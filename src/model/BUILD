load("//tools:rules.bzl", "birkhoff_folder")

# Not visible to //verifiers/definitions, which works from the definitions alone, nor to the
# methods themselves, but only to their records.
birkhoff_folder(
    visibility = [
        "//src/api:users",
        "//src/families:__pkg__",
        "//src/methods:__pkg__",
    ],
    deps = [
        "//src/base",
        "//src/formats/text",
        "//src/graph",
        "//src/lattice",
        "//src/methods/direct:algorithm",
        "//src/random",
        "//src/spec",
        "//tools/system:boost_graph",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)
