load("//tools:rules.bzl", "birkhoff_binary", "birkhoff_library")

# Only tests may depend on these, so the command and the library cannot reach them.
package(
    default_testonly = True,
    default_visibility = ["//tests:__subpackages__"],
)

STUDIES = [
    "planted.cc",
    "study.cc",
]

birkhoff_library(
    name = "samplers",
    srcs = glob(
        ["*.cc"],
        exclude = STUDIES + ["main.cc"],
    ),
    hdrs = [
        "flawed.h",
        "flips.h",
        "parts.h",
    ],
    deps = [
        "//src/api",
        "//src/base",
        "//src/methods/cftp",
        "//src/methods/kasteleyn",
        "//src/families",
        "//src/random",
        "//src/methods/recursive",
        "//src/spec",
    ],
)

birkhoff_library(
    name = "studies",
    srcs = STUDIES,
    hdrs = [
        "planted.h",
        "study.h",
    ],
    deps = [
        ":samplers",
        "//tools/system:fmt",
        "//verifiers/audit",
    ],
)

birkhoff_binary(
    name = "flawed",
    srcs = ["main.cc"],
    deps = [
        ":samplers",
        ":studies",
        "//tools/system:fmt",
        "//verifiers/audit",
    ],
)
