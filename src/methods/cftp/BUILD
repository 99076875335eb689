load("//src/methods:record.bzl", "method_record")
load("//tools:rules.bzl", "birkhoff_library")

# The driver alone, for chains of one's own.
birkhoff_library(
    name = "driver",
    hdrs = ["driver.h"],
    visibility = ["//:__subpackages__"],
    deps = [
        "//src/base",
        "//src/random",
    ],
)

# Not visible to the other two samplers, whose agreement with this one is the evidence for all three.
birkhoff_library(
    name = "cftp",
    srcs = glob(
        ["*.cc"],
        exclude = ["record*"],
    ),
    hdrs = glob(
        ["*.h"],
        exclude = [
            "driver.h",
            "record*",
        ],
    ),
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
        ":driver",
        "//src/base",
        "//src/lattice",
        "//src/random",
        "//tools/system:highway",
    ],
)

method_record(deps = [":cftp"])
