load(":precompiled.bzl", "precompiled_header")
load(":rules.bzl", "COPTS")

package(default_visibility = ["//visibility:public"])

exports_files([
    "python_test",
    "rules.bzl",
])

config_setting(
    name = "strict",
    define_values = {"birkhoff_warnings": "errors"},
)

COMMON_HEADERS = [
    "algorithm",
    "array",
    "atomic",
    "bit",
    "chrono",
    "cmath",
    "functional",
    "map",
    "memory",
    "mutex",
    "numeric",
    "optional",
    "set",
    "span",
    "string",
    "vector",
    "fmt/format.h",
    "gmpxx.h",
]

precompiled_header(
    name = "birkhoff_source_headers",
    copts = COPTS,
    includes = COMMON_HEADERS,
)

precompiled_header(
    name = "birkhoff_test_headers",
    testonly = True,
    copts = COPTS + ["-O0"],
    includes = COMMON_HEADERS + [
        "gmock/gmock.h",
        "gtest/gtest.h",
        "rapidcheck/gtest.h",
    ],
)
