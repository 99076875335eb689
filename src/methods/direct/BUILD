load("//src/methods:record.bzl", "method_record")
load("//tools:rules.bzl", "birkhoff_folder", "birkhoff_library")

# What a model holds of this method.
birkhoff_library(
    name = "algorithm",
    hdrs = ["algorithm.h"],
    visibility = ["//src/model:__pkg__"],
    deps = [
        "//src/base",
        "//src/random",
        "//src/spec",
    ],
)

# The algorithms take sizes and a law, and see neither lattices nor models. The families pick theirs.
birkhoff_folder(
    exclude = [
        "algorithm.h",
        "record*",
    ],
    visibility = [
        "//src/families:__pkg__",
        "//verifiers:checkers",
    ],
    deps = [
        ":algorithm",
        "//src/base",
        "//src/random",
        "//src/spec",
        "//tools/system:gmp",
        "//tools/system:highway",
    ],
)

method_record()
