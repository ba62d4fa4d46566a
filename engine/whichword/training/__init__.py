"""Corpora and confusion sets in, models out."""
