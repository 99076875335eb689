"""Repositories that come from this machine rather than from a download."""

def _python_headers(ctx):
    python = ctx.os.environ.get("BIRKHOFF_PYTHON", "/usr/bin/python3")
    found = ctx.execute([python, "-c", "import sysconfig; print(sysconfig.get_path('include'))"])
    folder = found.stdout.strip()
    if found.return_code != 0:
        fail("%s does not run; name another with BIRKHOFF_PYTHON: %s" % (python, found.stderr))
    if not ctx.path(folder + "/Python.h").exists:
        fail("%s has no Python.h; on Debian, install python3-dev" % python)
    ctx.symlink(folder, "include")
    ctx.file("BUILD", """load("@rules_cc//cc:cc_library.bzl", "cc_library")

cc_library(
    name = "python_headers",
    hdrs = glob(["include/**/*.h"]),
    includes = ["include"],
    visibility = ["//visibility:public"],
)""")

python_headers = repository_rule(
    implementation = _python_headers,
    doc = "The C headers of the interpreter $BIRKHOFF_PYTHON, or else of Debian's.",
    environ = ["BIRKHOFF_PYTHON"],
    local = True,
)

def _stand_in(ctx):
    folder = ctx.path("%s/workspace/%s" % (ctx.path(Label("//tools:BUILD")).dirname, ctx.name))
    for entry in folder.readdir():
        ctx.symlink(entry, entry.basename)

_stand_in_repository = repository_rule(implementation = _stand_in, local = True)

def offline_repositories():
    """For a WORKSPACE: stands in for the rules that it has not declared, with those built into Bazel.

    So Bazel downloads nothing. From version 7 on it needs the real rules_cc and rules_java.
    """
    names = ["rules_shell"]
    if int(native.bazel_version.split(".")[0] or "4") < 7:  # Debian's 4.2 tells no version
        names += ["rules_cc", "rules_java", "remote_coverage_tools"]
    for name in names:
        if not native.existing_rule(name):
            _stand_in_repository(name = name)
