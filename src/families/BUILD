load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(
    visibility = ["//src/api:users"],
    deps = [
        "//src/methods/cftp:driver",
        "//src/methods/direct",
        "//src/model",
    ],
)
