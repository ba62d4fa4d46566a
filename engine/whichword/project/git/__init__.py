"""What git knows of a folder. Only `program` runs it, as a repository is not trusted."""
