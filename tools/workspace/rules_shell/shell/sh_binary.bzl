"""Forwards to the rule that is built into Bazel."""

def sh_binary(**attributes):
    native.sh_binary(**attributes)
