"""Training the reader: an adapter that makes RoBERTa score every rival in one pass."""
