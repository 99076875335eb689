load("//tools:rules.bzl", "birkhoff_python_test", "birkhoff_test")

birkhoff_test(
    name = "formats_test",
    srcs = glob([
        "*.cc",
        "*.h",
    ]),
    tags = ["quick"],
    deps = [
        "//src/base",
        "//src/request",
        "//tools/system:png",
    ],
)

birkhoff_python_test(name = "command_test")
