load("//tools:rules.bzl", "birkhoff_folder")

# auditor.h is the public header.
birkhoff_folder(
    visibility = ["//visibility:public"],
    deps = [
        "//src/api",
        "//src/base",
        "//src/methods/cftp",
        "//src/methods/kasteleyn",
        "//src/lattice",
        "//src/families",
        "//src/methods/recursive",
        "//src/spec",
        "//tools/system:eigen",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//verifiers/definitions",
        "//verifiers/definitions:exact_law",
        "//verifiers/report",
        "//verifiers/statistics",
    ],
)
