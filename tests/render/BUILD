load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "render_test",
    srcs = glob(["*.cc"]),
    tags = ["quick"],
    deps = [
        "//src/families",
        "//src/render",
        "//src/views",
        "//tools/system:cairo",
        "//tools/system:pugixml",
        "//verifiers/definitions",
    ],
)
