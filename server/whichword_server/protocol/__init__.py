"""Speaking LSP: messages, positions, and the editor at the other end."""
