workspace(name = "birkhoff")

load("//tools:repositories.bzl", "offline_repositories", "python_headers")

offline_repositories()

python_headers(name = "python_headers")
