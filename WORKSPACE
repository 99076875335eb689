workspace(name = "birkhoff")

# Bazel downloads these three unless they are defined; the stand-ins keep the build offline.
local_repository(
    name = "rules_cc",
    path = "tools/workspace/rules_cc",
)

local_repository(
    name = "rules_java",
    path = "tools/workspace/rules_java",
)

local_repository(
    name = "remote_coverage_tools",
    path = "tools/workspace/remote_coverage_tools",
)
