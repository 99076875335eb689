load("//tools:rules.bzl", "birkhoff_library")

# What a record is. In a method's folder, only the files record* see this, and with it the models.
birkhoff_library(
    name = "method",
    hdrs = ["method.h"],
    visibility = [":__subpackages__"],
    deps = ["//src/model"],
)

birkhoff_library(
    name = "methods",
    srcs = ["table.cc"],
    hdrs = ["table.h"],
    visibility = ["//src/api:__pkg__"],
    deps = [
        ":method",
        "//src/methods/cftp:record",
        "//src/methods/direct:record",
        "//src/methods/formula:record",
        "//src/methods/kasteleyn:record",
        "//src/methods/recursive:record",
    ],
)
