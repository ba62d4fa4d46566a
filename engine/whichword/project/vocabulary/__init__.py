"""A project's own words, which are no typos: those that it lists, and those that it keeps using."""

from whichword.project.vocabulary.lists import is_listed, listed_words, word_list_files
from whichword.project.vocabulary.uses import WordUses, word_uses

__all__ = ["WordUses", "is_listed", "listed_words", "word_list_files", "word_uses"]
