"""The project's C++ rules: one language standard and one set of warnings everywhere."""

# Contraction is off so that floating-point results do not depend on the instruction set.
COPTS = [
    "-std=c++20",
    "-ffp-contract=off",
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

def birkhoff_library(name, copts = [], **attributes):
    native.cc_library(name = name, copts = COPTS + copts, linkstatic = True, **attributes)

def birkhoff_binary(name, copts = [], **attributes):
    native.cc_binary(name = name, copts = COPTS + copts, **attributes)

def birkhoff_test(name, srcs = None, deps = [], copts = [], **attributes):
    """A GoogleTest binary, from NAME.cc unless `srcs` is given.

    Tags: `quick` tests run under the address and undefined-behaviour sanitizers too, `threads`
    tests under ThreadSanitizer, and `long` tests only with --config=long.
    """
    native.cc_test(
        name = name,
        srcs = srcs or [name + ".cc"],
        # Test bodies take longer to optimise than to run.
        copts = COPTS + ["-O0"] + copts,
        deps = deps + ["//tests/support:main"],
        linkstatic = True,
        **attributes
    )

def birkhoff_python_test(name, data = [], args = [], **attributes):
    """A unittest script NAME.py, whose first argument is the path of the command."""
    native.sh_test(
        name = name,
        srcs = ["//tools:python_test"],
        args = ["$(location %s.py)" % name, "$(location //:birkhoff)"] + args,
        data = [name + ".py", "//:birkhoff"] + data,
        **attributes
    )
