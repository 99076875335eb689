"""A file cannot export a built-in under its own name, so these take a detour."""

built_in = struct(cc_common = cc_common, CcInfo = CcInfo)
