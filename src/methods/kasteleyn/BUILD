load("//src/methods:record.bzl", "method_record")
load("//tools:rules.bzl", "birkhoff_library")

birkhoff_library(
    name = "kasteleyn",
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
        "//src/graph",
        "//src/random",
        "//tools/system:eigen",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//tools/system:highway",
    ],
)

method_record(deps = [":kasteleyn"])
