load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "stats_test",
    srcs = glob(["*.cc"]),
    data = ["version_1.json"],
    tags = [
        "quick",
        "threads",
    ],
    deps = [
        "//src/stats",
        "//verifiers/definitions:exact_law",
    ],
)

sh_test(
    name = "commands_test",
    srcs = ["commands_test.sh"],
    args = ["$(rootpath //:birkhoff)"],
    data = ["//:birkhoff"],
)
