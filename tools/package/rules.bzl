"""What an installation needs from a cc_library and all that it depends on."""

load("@rules_cc//cc:find_cc_toolchain.bzl", "find_cc_toolchain", "use_cc_toolchain")
load("@rules_cc//cc/common:cc_common.bzl", "cc_common")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")

def _shared_library(ctx):
    inputs = ctx.attr.library[CcInfo].linking_context.linker_inputs.to_list()
    objects = [file for i in inputs for library in i.libraries for file in library.pic_objects]
    toolchain = find_cc_toolchain(ctx)
    linked = cc_common.link(
        name = ctx.label.name,
        actions = ctx.actions,
        cc_toolchain = toolchain,
        feature_configuration = cc_common.configure_features(ctx = ctx, cc_toolchain = toolchain),
        compilation_outputs = cc_common.create_compilation_outputs(
            objects = depset(objects),
            pic_objects = depset(objects),
        ),
        user_link_flags = ctx.attr.linkopts + [flag for i in inputs for flag in i.user_link_flags],
        output_type = "dynamic_library",
    ).library_to_link
    return [DefaultInfo(files = depset([linked.resolved_symlink_dynamic_library or linked.dynamic_library]))]

shared_library = rule(
    implementation = _shared_library,
    doc = "Links every object, where cc_binary would drop those that nothing calls.",
    attrs = {
        "library": attr.label(providers = [CcInfo]),
        "linkopts": attr.string_list(),
        "_cc_toolchain": attr.label(default = "@rules_cc//cc:current_cc_toolchain"),
    },
    fragments = ["cpp"],
    toolchains = use_cc_toolchain(),
)

def _headers(ctx):
    headers = ctx.attr.library[CcInfo].compilation_context.headers.to_list()
    return [DefaultInfo(files = depset([header for header in headers if header.is_source]))]

headers = rule(
    implementation = _headers,
    doc = "Every header that the library could include.",
    attrs = {"library": attr.label(providers = [CcInfo])},
)
