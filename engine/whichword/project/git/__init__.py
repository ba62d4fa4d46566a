"""What git knows of a folder, read from its files.

Git itself is not run: it may be missing, and a repository's own config can make it run programs.
"""
