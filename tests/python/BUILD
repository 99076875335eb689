load("//tools:rules.bzl", "birkhoff_python_test")

[birkhoff_python_test(
    name = name,
    data = [
        "//docs:pages",
        "//src/python",
    ],
    env = {"PYTHONPATH": "src/python"},
) for name in [
    "families_test",
    "inputs_test",
    "module_test",
    "views_test",
]]
