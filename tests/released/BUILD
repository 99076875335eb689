load("//tools:rules.bzl", "birkhoff_python_test", "birkhoff_test")

birkhoff_python_test(
    name = "released_test",
    data = glob([
        "*.json",
        "cases.py",
        "inputs/*",
        "stored/*",
    ]) + ["//src/python"],
    env = {"PYTHONPATH": "src/python"},
)

birkhoff_test(
    name = "interface_test",
    deps = ["//:library"],
)
