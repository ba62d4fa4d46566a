"""The whichword language server."""
