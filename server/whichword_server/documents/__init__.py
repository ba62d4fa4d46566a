"""An open document, its settings and what was found in it."""
