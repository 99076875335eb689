load("//tools:rules.bzl", "birkhoff_library")

package(default_visibility = ["//visibility:public"])

birkhoff_library(
    name = "report",
    srcs = [
        "json.cc",
        "table.cc",
    ],
    hdrs = [
        "report.h",
        "writers.h",
    ],
    deps = [
        "//src/formats/text",
        "//tools/system:fmt",
    ],
)

birkhoff_library(
    name = "html",
    srcs = ["html.cc"],
    hdrs = ["html.h"],
    deps = [
        ":report",
        "//src/api",
        "//src/base",
        "//src/formats/text",
        "//src/render",
        "//tools/system:fmt",
    ],
)
