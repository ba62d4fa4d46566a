"""Which wordings can be written for which, and how often: one module for each source of rivals."""
