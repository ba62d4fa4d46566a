"""What a writer can ask for: hovers, actions and commands."""
