load("//tools:linking.bzl", "shared_library_linkopts")
load(":rules.bzl", "headers", "shared_library")

package(default_visibility = ["//tests/packaging:__pkg__"])

filegroup(
    name = "packers",
    srcs = glob(["*.py"]) + ["terms.txt"],
)

# Until version 1, each minor version has an interface of its own. `assemble` checks this name.
shared_library(
    name = "birkhoff",
    library = "//:library",
    linkopts = shared_library_linkopts("0.1"),
)

headers(
    name = "headers",
    library = "//:library",
)

# What tools/install unpacks into the prefix. The command is among the sources, since a tool would
# be built a second time, for the host.
genrule(
    name = "tree",
    srcs = [
        "assemble",
        "birkhoff.pc.in",
        "BirkhoffConfig.cmake.in",
        "BirkhoffConfigVersion.cmake.in",
        ":birkhoff",
        ":headers",
        "//:birkhoff",
    ],
    outs = ["tree.tar"],
    cmd = "$(location assemble) $(location //:birkhoff) $(location :birkhoff) $@",
)
