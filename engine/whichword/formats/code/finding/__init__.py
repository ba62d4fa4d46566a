"""Find where the comments and docstrings of a program are."""
