load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(deps = [
    "//src/api",
    "//src/base",
    "//src/families",
    "//src/formats/samples",
    "//src/formats/text",
    "//src/render",
    "//tools/system:fmt",
])
