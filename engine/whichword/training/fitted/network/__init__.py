"""The network that reads the sentence towards a span from both sides, and its training."""
