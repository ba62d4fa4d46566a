"""Words that no list has: what may have been meant, and how likely a new word is instead."""
