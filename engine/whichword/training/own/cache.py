"""Moved to whichword.project.own_model."""

from whichword.project.own_model import cached_own_model, cached_paths, corpus_stamp, own_model

__all__ = ["cached_own_model", "cached_paths", "corpus_stamp", "own_model"]
