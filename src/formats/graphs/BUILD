load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(deps = [
    "//src/formats/text",
    "//src/graph",
    "//src/spec",
    "//tools/system:cgraph",
    "//tools/system:pugixml",
])
