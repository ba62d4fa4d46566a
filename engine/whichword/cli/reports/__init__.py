"""Results as text for people, and in formats for machines: one module for each."""
