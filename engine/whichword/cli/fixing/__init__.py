"""Change a text: edits, passes until it is stable, questions, and saving."""
