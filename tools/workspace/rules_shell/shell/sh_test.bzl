"""Forwards to the rule that is built into Bazel."""

def sh_test(**attributes):
    native.sh_test(**attributes)
