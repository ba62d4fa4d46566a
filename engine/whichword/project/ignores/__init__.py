"""Remember the words, pairs and single occurrences that a writer does not want flagged."""

from whichword.project.config_files import user_config_path
from whichword.project.ignores.list_file import Nearby
from whichword.project.ignores.listing import Ignored, list_ignored, remove_ignored
from whichword.project.ignores.matching import IgnoredOccurrences
from whichword.project.ignores.occurrences import (
    ignore_occurrence,
    ignored_occurrences,
    occurrences_path,
    record_baseline,
)
from whichword.project.ignores.upkeep import drop_stale, move_ignores
from whichword.project.ignores.words import (
    add_project_word,
    ignore_for_user,
    ignore_in_project,
    ignore_pair_for_user,
    ignore_pair_in_project,
    project_config_path,
)
from whichword.project.settings import OCCURRENCES_NAME

__all__ = [
    "OCCURRENCES_NAME",
    "Ignored",
    "IgnoredOccurrences",
    "Nearby",
    "add_project_word",
    "drop_stale",
    "ignore_for_user",
    "ignore_in_project",
    "ignore_occurrence",
    "ignore_pair_for_user",
    "ignore_pair_in_project",
    "ignored_occurrences",
    "list_ignored",
    "move_ignores",
    "occurrences_path",
    "project_config_path",
    "record_baseline",
    "remove_ignored",
    "user_config_path",
]
