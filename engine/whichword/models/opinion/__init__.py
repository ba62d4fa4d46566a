"""The second opinion: a masked language model, asked which wording fits a sentence."""
