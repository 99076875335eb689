load("//tools:rules.bzl", "birkhoff_python_test")

birkhoff_python_test(name = "command_test")

birkhoff_python_test(
    name = "docs_test",
    timeout = "eternal",  # Bazel takes "long" for a tag too, which would leave the test out
    data = [
        "//:README.md",
        "//docs:pages",
    ],
)
