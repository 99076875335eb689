load("//tools:rules.bzl", "birkhoff_folder")

birkhoff_folder(
    visibility = ["//:__pkg__"],
    deps = [
        "//src/api",
        "//src/base",
        "//src/request",
        "//src/request:samples",
        "//src/families",
        "//src/random",
        "//src/render",
        "//src/stats",
        "//src/stats:shard",
        "//src/views",
        "//tools/system:cli11",
        "//tools/system:fmt",
        "//tools/system:gmp",
        "//verifiers:verify",
        "//verifiers/audit",
        "//verifiers/report",
        "//verifiers/report:html",
    ],
)
