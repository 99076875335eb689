load("//src/methods:record.bzl", "method_record")
load("//tools:rules.bzl", "birkhoff_library")

# Not visible to the other samplers or to //verifiers/definitions: agreement is only evidence
# between independent methods.
birkhoff_library(
    name = "recursive",
    srcs = glob(
        ["*.cc"],
        exclude = ["record*"],
    ),
    hdrs = glob(["*.h"]),
    visibility = [
        "//:__pkg__",
        "//tests:__subpackages__",
        "//tools:__subpackages__",
        "//verifiers:__pkg__",
        "//verifiers/audit:__pkg__",
        "//verifiers/exact:__pkg__",
        "//verifiers/flawed:__pkg__",
    ],
    deps = [
        "//src/base",
        "//src/lattice",
        "//src/random",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)

method_record(deps = [":recursive"])
