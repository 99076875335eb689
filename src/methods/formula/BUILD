load("//src/methods:record.bzl", "method_record")

method_record()
