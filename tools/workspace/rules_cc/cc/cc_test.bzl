"""Forwards to the rule that is built into Bazel."""

def cc_test(**attributes):
    native.cc_test(**attributes)
