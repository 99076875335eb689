load("//tools:rules.bzl", "birkhoff_library")

package(default_visibility = ["//:__subpackages__"])

birkhoff_library(
    name = "escape",
    srcs = ["escape.cc"],
    hdrs = ["escape.h"],
)

birkhoff_library(
    name = "number",
    srcs = ["number.cc"],
    hdrs = ["number.h"],
    deps = [
        ":escape",
        "//src/base",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)

birkhoff_library(
    name = "object_writer",
    srcs = ["object_writer.cc"],
    hdrs = ["object_writer.h"],
    deps = [
        ":escape",
        "//src/spec",
    ],
)

birkhoff_library(
    name = "file",
    srcs = ["file.cc"],
    hdrs = [
        "file.h",
        "notes.h",
    ],
    deps = [
        "//src/base",
        "//tools/system:fmt",
    ],
)

birkhoff_library(
    name = "sample_reader",
    hdrs = ["sample_reader.h"],
    deps = [
        ":file",
        "//src/spec",
    ],
)

# Everything.
birkhoff_library(
    name = "formats",
    hdrs = [
        "graph_file.h",
        "region_file.h",
        "spec_files.h",
        "weight_file.h",
    ],
    deps = [
        ":escape",
        ":file",
        ":number",
        ":object_writer",
        ":sample_reader",
    ],
)
