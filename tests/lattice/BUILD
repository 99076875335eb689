load("//tools:rules.bzl", "birkhoff_test")

birkhoff_test(
    name = "lattice_test",
    tags = ["quick"],
    deps = ["//src/lattice"],
)
