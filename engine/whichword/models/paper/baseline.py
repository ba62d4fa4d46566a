"""Section 3.1: ignore the context, and choose the word that was commonest in training."""

from whichword.models.paper.classifier import Classifier


class Baseline(Classifier):
    """With no features to propose, a word's score is its prior."""
