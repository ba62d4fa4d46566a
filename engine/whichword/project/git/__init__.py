"""What git knows of a folder, read from its files.

Only `program` runs git: it may be missing, and a repository's config can make it run others.
"""
