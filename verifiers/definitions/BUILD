load("//tools:rules.bzl", "birkhoff_folder", "birkhoff_library")

package(default_visibility = ["//:__subpackages__"])

# Agreement with the samplers is evidence only because this never sees a lattice or a model.
birkhoff_folder(
    exclude = ["exact_law.*"],
    deps = [
        "//src/base",
        "//src/graph",
        "//src/spec",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)

birkhoff_library(
    name = "exact_law",
    srcs = ["exact_law.cc"],
    hdrs = ["exact_law.h"],
    deps = [
        ":definitions",
        "//src/base",
        "//src/spec",
        "//tools/system:gmp",
        "//verifiers/statistics",
    ],
)
