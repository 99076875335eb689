load("//tools:linking.bzl", "PYTHON_MODULE_LINKOPTS")
load("//tools:rules.bzl", "birkhoff_binary")

birkhoff_binary(
    name = "birkhoff/_core.so",
    srcs = [
        "casters.h",
        "module.cc",
    ],
    copts = ["-O1"],  # glue, which takes longer to optimise than to run
    linkopts = PYTHON_MODULE_LINKOPTS,
    linkshared = True,
    deps = [
        "exports.lds",
        "//:library",
        "//src/request",
        "//src/request:samples",
        "//src/families",
        "//src/stats",
        "//tools/system:gmp",
        "//tools/system:pybind11",
        "//verifiers/report:html",
        "@python_headers",
    ],
)

# The importable package.
filegroup(
    name = "python",
    srcs = glob([
        "birkhoff/*.py",
        "birkhoff/*.pyi",
        "birkhoff/py.typed",
    ]) + [":birkhoff/_core.so"],
    visibility = ["//:__subpackages__"],
)
