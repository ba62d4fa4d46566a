"""One module for each markup language."""
