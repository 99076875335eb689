# The tests build these against an installation, as a user would.
filegroup(
    name = "examples",
    srcs = glob(["*.cc"]) + ["CMakeLists.txt"],
    visibility = ["//tests/packaging:__pkg__"],
)
