"""Models learned from a user's own text."""
