"""The prose in source code and commit messages."""
