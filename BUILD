load("//tools:rules.bzl", "birkhoff_binary")

package(default_visibility = ["//visibility:public"])

exports_files(["README.md"])

birkhoff_binary(
    name = "birkhoff",
    deps = ["//src/cli"],
)
