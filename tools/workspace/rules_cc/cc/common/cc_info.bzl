"""Forwards to what is built into Bazel."""

load(":built_in.bzl", "built_in")

CcInfo = built_in.CcInfo
