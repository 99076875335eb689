load("//tools:rules.bzl", "birkhoff_binary")

package(default_visibility = ["//visibility:public"])

birkhoff_binary(
    name = "birkhoff",
    deps = ["//src/cli"],
)
