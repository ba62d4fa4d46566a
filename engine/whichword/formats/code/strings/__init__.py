"""The sentences in string literals, and in the values of catalogues and settings."""
