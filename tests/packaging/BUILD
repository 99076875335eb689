load("//tools:rules.bzl", "birkhoff_python_test")

birkhoff_python_test(
    name = "installed_test",
    data = [
        "//docs/examples",
        "//tools/package:tree",
    ],
)

birkhoff_python_test(
    name = "bundles_test",
    data = [
        "//:pyproject.toml",
        "//src/base:version.h",
        "//src/python",
        "//tools/package:packers",
        "//tools/package:tree",
    ],
    env = {"PYTHONPATH": "tools/package"},
)
