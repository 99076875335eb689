load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(deps = [
    "//src/base",
    "//src/formats/text",
    "//src/formats/samples",
    "//src/families",
    "//src/methods",
    "//src/spec",
    "//tools/system:fmt",
    "//tools/system:gmp",
])

# Who may see models and lattices. Neither the methods nor //verifiers/definitions are among them.
package_group(
    name = "users",
    includes = ["//verifiers:checkers"],
    packages = [
        "//src/api",
        "//src/cli",
        "//src/python",
        "//src/render",
        "//src/request",
        "//src/stats",
        "//src/views",
    ],
)
