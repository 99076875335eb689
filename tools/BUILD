exports_files([
    "python_test",
    "rules.bzl",
])
