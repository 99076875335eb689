load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "replay_test",
    srcs = [
        "readers.cc",
        "replay_test.cc",
    ],
    data = glob(["seeds/*"]),
    tags = ["quick"],
    deps = [
        "//src/base",
        "//src/request",
    ],
)
