"""Decoding, passages, tokens and words: text with no markup and no model."""
