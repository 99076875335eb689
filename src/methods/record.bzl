"""The rule for a method's record."""

load("//tools:rules.bzl", "birkhoff_library")

def method_record(deps = []):
    """The files record*, which join a method to the models. The method itself cannot see those."""
    birkhoff_library(
        name = "record",
        srcs = native.glob(["record*"]),
        visibility = ["//src/methods:__pkg__"],
        deps = deps + ["//src/methods:method"],
    )
