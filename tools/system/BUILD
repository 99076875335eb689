# One target for each system library. tools/packages.txt lists their Debian packages.
load("@rules_cc//cc:cc_library.bzl", "cc_library")

package(default_visibility = ["//visibility:public"])

cc_library(
    name = "benchmark",
    linkopts = ["-lbenchmark"],
    deps = [":threads"],
)

cc_library(name = "boost_graph")

cc_library(name = "boost_math")

cc_library(
    name = "cairo",
    linkopts = ["-lcairo"],
)

cc_library(
    name = "cgraph",
    linkopts = ["-lcgraph"],
)

cc_library(name = "cli11")

cc_library(name = "eigen")

cc_library(
    name = "fmt",
    linkopts = ["-lfmt"],
)

cc_library(
    name = "gmp",
    linkopts = [
        "-lgmpxx",
        "-lgmp",
    ],
)

cc_library(
    name = "gtest",
    linkopts = [
        "-lgmock",
        "-lgtest",
    ],
    deps = [":threads"],
)

cc_library(
    name = "highway",
    linkopts = ["-lhwy"],
)

cc_library(name = "json")

cc_library(
    name = "png",
    linkopts = ["-lpng"],
)

cc_library(
    name = "pugixml",
    linkopts = ["-lpugixml"],
)

cc_library(name = "pybind11")

cc_library(name = "random123")

cc_library(
    name = "rapidcheck",
    linkopts = ["-lrapidcheck"],
    deps = [":gtest"],
)

cc_library(
    name = "threads",
    linkopts = ["-pthread"],
)

cc_library(
    name = "zlib",
    linkopts = ["-lz"],
)
