load("//src/methods:record.bzl", "method_record")
load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(
    exclude = ["record*"],
    visibility = ["//verifiers:checkers"],
    deps = [
        "//src/base",
        "//src/graph",
        "//src/random",
        "//tools/system:eigen",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//tools/system:highway",
    ],
)

method_record(deps = [":kasteleyn"])
