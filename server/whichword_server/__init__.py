"""The language server: it speaks LSP for the engine, and holds no linguistics."""
