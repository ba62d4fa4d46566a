"""The model file, the bundled models and the store in the user data directory."""
