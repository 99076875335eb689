"""Audits a sampler's binary as a Bazel test, in this workspace or in another."""

def _quote(word):
    return "'" + word.replace("'", "'\\''") + "'"

def _command(ctx, executable, words):
    expanded = [ctx.expand_location(word, ctx.attr.data) for word in words]
    return " ".join([_quote(word) for word in ["./" + executable.short_path] + expanded])

def _audit_test(ctx):
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(script, is_executable = True, content = "\n".join([
        "#!/usr/bin/env bash",
        "set -o pipefail",
        "%s | %s --samples - --report \"${TEST_UNDECLARED_OUTPUTS_DIR:-/tmp}/audit.html\"" % (
            _command(ctx, ctx.executable.sampler, ctx.attr.sampler_args),
            _command(ctx, ctx.executable._birkhoff, ["audit"] + ctx.attr.model + ["--alpha", ctx.attr.alpha]),
        ),
        "",
    ]))
    runfiles = ctx.runfiles([ctx.executable.sampler, ctx.executable._birkhoff] + ctx.files.data)
    for target in [ctx.attr.sampler, ctx.attr._birkhoff] + ctx.attr.data:
        runfiles = runfiles.merge(target[DefaultInfo].default_runfiles)
    return [DefaultInfo(executable = script, runfiles = runfiles)]

birkhoff_audit_test = rule(
    implementation = _audit_test,
    test = True,
    doc = """Pipes what a sampler prints into `birkhoff audit`.

    The test fails if the sampler fails, if the audit fails, or if there are too few samples. The
    HTML report is among its undeclared outputs.""",
    attrs = {
        "sampler": attr.label(
            doc = "A program that prints samples on standard output.",
            mandatory = True,
            executable = True,
            allow_files = True,
            cfg = "target",
        ),
        "sampler_args": attr.string_list(doc = "Its arguments. Fix its seed, so that the test repeats."),
        "model": attr.string_list(doc = "The MODEL and its law, word by word.", mandatory = True),
        "alpha": attr.string(doc = "The chance that a right sampler fails.", default = "0.001"),
        "data": attr.label_list(doc = "Files that the words name as $(rootpath LABEL).", allow_files = True),
        "_birkhoff": attr.label(default = Label("//:birkhoff"), executable = True, cfg = "target"),
    },
)
