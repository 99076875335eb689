load("//tools:rules.bzl", "birkhoff_library")

package(default_visibility = ["//:__subpackages__"])

birkhoff_library(
    name = "strings",
    srcs = ["strings.cc"],
    hdrs = ["strings.h"],
)

birkhoff_library(
    name = "escape",
    srcs = ["escape.cc"],
    hdrs = ["escape.h"],
    deps = [":strings"],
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
        ":strings",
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
        ":strings",
        "//src/base",
        "//tools/system:fmt",
    ],
)

# What the readers share.
birkhoff_library(
    name = "text",
    srcs = [
        "json.cc",
        "label_index.cc",
        "source.cc",
        "table.cc",
        "text.cc",
        "value.cc",
    ],
    hdrs = [
        "label_index.h",
        "source.h",
        "table.h",
        "text.h",
        "value.h",
    ],
    visibility = ["//visibility:private"],
    deps = [
        ":escape",
        ":file",
        ":number",
        "//src/base",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//tools/system:json",
    ],
)

birkhoff_library(
    name = "sample_reader",
    srcs = [
        "object_parser.cc",
        "object_parser.h",
        "sample_reader.cc",
    ],
    hdrs = ["sample_reader.h"],
    deps = [
        ":escape",
        ":file",
        ":number",
        ":object_writer",
        ":text",
        "//src/spec",
    ],
)

birkhoff_library(
    name = "graph_file",
    srcs = [
        "dimacs.cc",
        "dot.cc",
        "dot_guard.cc",
        "dot_guard.h",
        "edge_list.cc",
        "graph_builder.cc",
        "graph_builder.h",
        "graph_file.cc",
        "graph_readers.h",
        "graphml.cc",
        "heading.cc",
        "heading.h",
        "json_graph.cc",
        "matrix.cc",
        "nauty.cc",
        "planar_code.cc",
    ],
    hdrs = ["graph_file.h"],
    deps = [
        ":escape",
        ":file",
        ":number",
        ":text",
        "//src/graph",
        "//tools/system:cgraph",
        "//tools/system:pugixml",
    ],
)

birkhoff_library(
    name = "region_file",
    srcs = [
        "bitmap.cc",
        "bitmap.h",
        "region_file.cc",
    ],
    hdrs = ["region_file.h"],
    deps = [
        ":escape",
        ":file",
        ":number",
        ":text",
        "//src/spec",
        "//tools/system:png",
    ],
)

birkhoff_library(
    name = "weight_file",
    srcs = ["weight_file.cc"],
    hdrs = ["weight_file.h"],
    deps = [
        ":escape",
        ":file",
        ":text",
        "//src/graph",
        "//src/spec",
    ],
)

# Everything.
birkhoff_library(
    name = "formats",
    srcs = ["spec_files.cc"],
    hdrs = ["spec_files.h"],
    deps = [
        ":escape",
        ":file",
        ":graph_file",
        ":number",
        ":object_writer",
        ":region_file",
        ":sample_reader",
        ":weight_file",
        "//src/base",
        "//src/spec",
        "//tools/system:fmt",
    ],
)
