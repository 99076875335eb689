load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(deps = [
    "//src/formats/text",
    "//src/spec",
    "//tools/system:png",
])
