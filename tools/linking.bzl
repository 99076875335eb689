"""The linker's options, which differ between systems. Those for macOS are untried."""

def _by_system(macos, others):
    return select({"@platforms//os:osx": macos, "//conditions:default": others})

def shared_library_linkopts(version):
    """For libbirkhoff, whose calls to itself need no look-up."""
    return _by_system(
        ["-Wl,-install_name,@rpath/libbirkhoff.so." + version],
        ["-Wl,--no-undefined,-Bsymbolic-functions,-soname,libbirkhoff.so." + version],
    )

# The module exports only its entry point, and takes Python's own symbols from the interpreter.
PYTHON_MODULE_LINKOPTS = _by_system(
    ["-Wl,-undefined,dynamic_lookup,-exported_symbol,_PyInit__core"],
    ["-Wl,--strip-all,--version-script=$(location exports.lds)"],
)
