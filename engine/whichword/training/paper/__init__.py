"""The paper's corpora, tags and experiments."""
