"""Forwards to the rule that is built into Bazel."""

def cc_binary(**attributes):
    native.cc_binary(**attributes)
