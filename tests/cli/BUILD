load("//tools:rules.bzl", "birkhoff_python_test")

birkhoff_python_test(name = "command_test")

birkhoff_python_test(
    name = "docs_test",
    timeout = "long",
    data = [
        "//:README.md",
        "//docs:pages",
    ],
)
