# For Bazel 4 to 6. Later versions read MODULE.bazel.
workspace(name = "birkhoff")

load("//tools:repositories.bzl", "offline_repositories", "python_headers")

offline_repositories()

python_headers(name = "python_headers")
