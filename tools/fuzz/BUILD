load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "fuzz_test",
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    data = glob(["seeds/*/*"]),
    tags = ["quick"],
    deps = [
        "//src/api",
        "//src/base",
        "//src/request",
        "//src/stats",
    ],
)
