load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(
    visibility = ["//verifiers:checkers"],
    deps = [
        "//src/api",
        "//src/base",
        "//src/methods/cftp",
        "//src/methods/cftp:driver",
        "//src/methods/kasteleyn",
        "//src/families",
        "//src/random",
        "//src/methods/recursive",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//verifiers/definitions:exact_law",
        "//verifiers/report",
        "//verifiers/witness",
    ],
)
