filegroup(
    name = "pages",
    srcs = glob([
        "*.md",
        "images/*",
    ]),
    visibility = ["//tests:__subpackages__"],
)
