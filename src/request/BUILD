load("//tools:rules.bzl", "birkhoff_folder", "birkhoff_library")

package(default_visibility = ["//:__subpackages__"])

birkhoff_folder(
    exclude = ["samples.*"],
    deps = [
        "//src/families",
        "//src/formats/graphs",
        "//src/formats/regions",
        "//src/formats/samples",
        "//src/formats/text",
        "//src/formats/weights",
    ],
)

birkhoff_library(
    name = "samples",
    srcs = ["samples.cc"],
    hdrs = ["samples.h"],
    deps = [
        "//src/api",
        "//src/formats/samples",
        "//verifiers/audit",
        "//verifiers/definitions",
    ],
)
