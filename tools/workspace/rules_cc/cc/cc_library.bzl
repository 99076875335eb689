"""Forwards to the rule that is built into Bazel."""

def cc_library(**attributes):
    native.cc_library(**attributes)
