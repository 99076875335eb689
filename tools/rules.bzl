"""The project's C++ rules: one language standard and one set of warnings everywhere."""

load("@rules_cc//cc:cc_binary.bzl", "cc_binary")
load("@rules_cc//cc:cc_library.bzl", "cc_library")
load("@rules_cc//cc:cc_test.bzl", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")

# Another workspace has none of our .bazelrc. Its default mode would leave the samplers unoptimised,
# its objects would not match the precompiled headers, and its compiler may have other warnings.
_AS_DEPENDENCY = [
    "-O2",
    "-DNDEBUG",
    "-fPIC",
    "-fno-semantic-interposition",
]

# The instruction sets that Highway may compile a kernel for, whatever its version. The others cost
# minutes of compiling and add no speed, and SVE's vectors cannot be members of a class. A file can
# drop more with HWY_DISABLED_TARGETS. SCALAR is always there, as not every processor has AES.
_HIGHWAY = [
    "-DHWY_BROKEN_TARGETS=~(HWY_AVX3_DL|HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_SCALAR)",
    "-DHWY_BROKEN_EMU128=1",
    "-DHWY_COMPILE_ALL_ATTAINABLE",
    "-DHWY_WANT_AVX3_DL",
]

# Each new compiler has new false alarms, so only --config=strict asks for warnings.
_WARNINGS = [
    "-Wall",
    "-Wextra",
    "-Werror",
    "-Wno-missing-field-initializers",
    "-Wno-sign-compare",
    # GCC 12 raises these three inside the standard library, on correct code.
    "-Wno-maybe-uninitialized",
    "-Wno-restrict",
    "-Wno-stringop-overread",
]

# Contraction is off and `char` is signed, so that results do not depend on the processor.
COPTS = [
    "-std=c++20",
    "-ffp-contract=off",
    "-fsigned-char",
] + _HIGHWAY + (_AS_DEPENDENCY if Label("//tools").workspace_root else []) + select({
    "//tools:strict": _WARNINGS,
    "//conditions:default": ["-w", "-Wno-psabi"],  # the second, for notes that GCC prints on ARM
})

def _compile(rule, headers, copts, deps, **attributes):
    rule(
        copts = COPTS + ["-include", headers + ".h"] + copts,
        deps = deps + ["//tools:" + headers],
        linkstatic = True,
        **attributes
    )

def birkhoff_library(name, copts = [], deps = [], **attributes):
    _compile(cc_library, "birkhoff_source_headers", copts, deps, name = name, **attributes)

def birkhoff_folder(deps = [], exclude = [], visibility = ["//:__subpackages__"], **attributes):
    """The library of a folder's C++ files, named after it."""
    birkhoff_library(
        name = native.package_name().split("/")[-1],
        srcs = native.glob(["**/*.cc"], exclude = exclude, allow_empty = True),
        hdrs = native.glob(["**/*.h"], exclude = exclude),
        deps = deps,
        visibility = visibility,
        **attributes
    )

def birkhoff_binary(name, copts = [], deps = [], **attributes):
    _compile(cc_binary, "birkhoff_source_headers", copts, deps, name = name, **attributes)

def birkhoff_test_library(name, deps = [], **attributes):
    """Code that tests share. Like the tests, it takes longer to optimise than to run."""
    _compile(cc_library, "birkhoff_test_headers", ["-O0"], deps, name = name, **attributes)

def birkhoff_test(name, srcs = None, deps = [], copts = [], **attributes):
    """A GoogleTest binary, from NAME.cc unless `srcs` is given.

    Tags: `quick` tests run under the address and undefined-behaviour sanitizers too, `threads`
    tests under ThreadSanitizer, and `long` tests only with --config=long.
    """
    _compile(
        cc_test,
        "birkhoff_test_headers",
        ["-O0"] + copts,
        deps + ["//tests/support:main"],
        name = name,
        srcs = srcs or [name + ".cc"],
        **attributes
    )

def birkhoff_python_test(name, data = [], args = [], **attributes):
    """A unittest script NAME.py, whose first argument is the path of the command."""
    sh_test(
        name = name,
        srcs = ["//tools:python_test"],
        args = ["$(location %s.py)" % name, "$(location //:birkhoff)"] + args,
        data = [name + ".py", "//:birkhoff"] + data,
        **attributes
    )
