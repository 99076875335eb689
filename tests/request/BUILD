load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "loader_test",
    tags = ["quick"],
    deps = ["//src/request"],
)
