load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools:rules.bzl", "birkhoff_library", "birkhoff_python_test", "birkhoff_test")
load("//verifiers:audit.bzl", "birkhoff_audit_test")

# Every test here that is not `manual`.
test_suite(
    name = "suite",
    visibility = ["//verifiers:__pkg__"],
)

birkhoff_test(
    name = "foundations_test",
    srcs = [
        "definitions_test.cc",
        "statistics_test.cc",
    ],
    tags = ["quick"],
    deps = [
        "//src/base",
        "//tests/support:specs",
        "//verifiers/definitions",
        "//verifiers/definitions:exact_law",
        "//verifiers/statistics",
    ],
)

birkhoff_library(
    name = "reports",
    testonly = True,
    hdrs = ["reports.h"],
    deps = [
        "//verifiers:verify",
        "//verifiers/audit",
        "//verifiers/flawed:samplers",
        "//verifiers/report",
    ],
)

birkhoff_test(
    name = "verify_test",
    srcs = [
        "battery_test.cc",
        "verify_test.cc",
    ],
    tags = [
        "quick",
        "threads",
    ],
    deps = [
        ":reports",
        "//src/families",
        "//tests/support:specs",
        "//verifiers/exact",
        "//verifiers/report:html",
    ],
)

birkhoff_test(
    name = "power_test",
    srcs = [
        "flawed_test.cc",
        "global_test.cc",
        "large_test.cc",
        "planted_test.cc",
    ],
    deps = [
        ":reports",
        "//tests/support:specs",
        "//verifiers/flawed:studies",
        "//verifiers/statistics",
    ],
)

birkhoff_test(
    name = "cross_validation_test",
    srcs = [
        "classes_test.cc",
        "cross_validation_test.cc",
    ],
    deps = [
        "//src/api",
        "//src/families",
        "//tests/support:generators",
        "//verifiers:verify",
        "//verifiers/audit",
        "//verifiers/definitions:exact_law",
        "//verifiers/exact",
        "//verifiers/report",
    ],
)

birkhoff_python_test(name = "command_test")

birkhoff_audit_test(
    name = "sound_audit_test",
    model = ["asm", "5"],
    sampler = "//:birkhoff",
    sampler_args = "sample asm 5 -n 10000 --seed 1".split(" "),
)

[birkhoff_audit_test(
    name = name,
    data = ["chain.txt"],
    model = ["poset", "$(rootpath chain.txt)"],
    sampler = "//verifiers/flawed",
    sampler_args = ["forwards", samples],
    tags = ["manual"],
) for name, samples in [("flawed_audit", "2000"), ("short_audit", "5")]]

sh_test(
    name = "macro_test",
    srcs = ["macro_test.sh"],
    args = [
        "$(rootpath :flawed_audit)",
        "$(rootpath :short_audit)",
    ],
    data = [
        ":flawed_audit",
        ":short_audit",
    ],
)

birkhoff_test(
    name = "conditions_test",
    deps = [
        "//src/api",
        "//src/stats",
        "//tests/families:checks",
        "//tests/support:generators",
        "//verifiers:verify",
        "//verifiers/audit",
    ],
)
