load("//tools:rules.bzl", "birkhoff_folder")

# Not visible to //src/methods/kasteleyn or //verifiers/definitions, which must never see heights.
birkhoff_folder(
    visibility = [
        "//src/api:users",
        "//src/methods/cftp:__pkg__",
        "//src/methods/recursive:__pkg__",
        "//src/model:__pkg__",
    ],
    deps = [
        "//src/base",
        "//tools/system:fmt",
        "//tools/system:gmp",
    ],
)
