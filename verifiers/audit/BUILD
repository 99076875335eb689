load("//tools:rules.bzl", "birkhoff_library")

# auditor.h is the public header.
birkhoff_library(
    name = "audit",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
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
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//verifiers/definitions",
        "//verifiers/definitions:exact_law",
        "//verifiers/report",
        "//verifiers/statistics",
    ],
)
