load("@rules_cc//cc:cc_library.bzl", "cc_library")
load("//tools:rules.bzl", "birkhoff_binary")

package(default_visibility = ["//visibility:public"])

exports_files([
    "README.md",
    "pyproject.toml",
])

birkhoff_binary(
    name = "birkhoff",
    deps = ["//src/cli"],
)

# For #include <birkhoff/birkhoff.h>.
cc_library(
    name = "library",
    hdrs = ["include/birkhoff/birkhoff.h"],
    strip_include_prefix = "include",
    deps = [
        "//src/api",
        "//src/base",
        "//src/formats/regions",
        "//src/methods/cftp:driver",
        "//src/random",
        "//src/render",
        "//src/spec",
        "//src/views",
        "//verifiers:verify",
        "//verifiers/audit",
        "//verifiers/report",
    ],
)
