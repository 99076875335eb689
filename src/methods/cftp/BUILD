load("//src/methods:record.bzl", "method_record")
load("//tools:rules.bzl", "birkhoff_folder", "birkhoff_library")

# The driver alone, for chains of one's own.
birkhoff_library(
    name = "driver",
    srcs = ["driver.cc"],
    hdrs = ["driver.h"],
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//src/random",
    ],
)

# Not visible to the other samplers, whose agreement with this one is the evidence for them all.
birkhoff_folder(
    exclude = [
        "driver.*",
        "record*",
    ],
    visibility = ["//verifiers:checkers"],
    deps = [
        ":driver",
        "//src/base",
        "//src/lattice",
        "//src/random",
        "//tools/system:highway",
    ],
)

method_record(deps = [":cftp"])
