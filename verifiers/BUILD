load("//tools:rules.bzl", "birkhoff_library")

# verify.h is the public header.
birkhoff_library(
    name = "verify",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//visibility:public"],
    deps = [
        "//src/api",
        "//src/base",
        "//src/families",
        "//tools/system:fmt",
        "//verifiers/audit",
        "//verifiers/exact",
        "//verifiers/report",
    ],
)

# With this, `bazel test //verifiers/...` is the whole audit suite.
test_suite(
    name = "suite",
    tests = ["//tests/verifiers:suite"],
)

# Who may call a method itself, rather than through its record: those that check or time it.
package_group(
    name = "checkers",
    packages = [
        "//tests/...",
        "//tools/...",
        "//verifiers",
        "//verifiers/audit",
        "//verifiers/exact",
        "//verifiers/flawed",
    ],
)
