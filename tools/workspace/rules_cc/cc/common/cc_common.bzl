"""Forwards to what is built into Bazel."""

load(":built_in.bzl", "built_in")

cc_common = built_in.cc_common
