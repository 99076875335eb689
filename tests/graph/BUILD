load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "plane_graph_test",
    tags = ["quick"],
    deps = [
        "//src/base",
        "//src/graph",
        "//src/random",
    ],
)
