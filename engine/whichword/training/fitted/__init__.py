"""Builds the default model. Needs the `build-model` extra."""
