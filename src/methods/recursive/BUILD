load("//src/methods:record.bzl", "method_record")
load("//tools:rules.bzl", "birkhoff_folder")

# Not visible to the other samplers or to //verifiers/definitions: agreement is only evidence
# between independent methods.
birkhoff_folder(
    exclude = ["record*"],
    visibility = ["//verifiers:checkers"],
    deps = [
        "//src/base",
        "//src/lattice",
        "//src/random",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)

method_record(deps = [":recursive"])
