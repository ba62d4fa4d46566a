"""What to type instead, for the things that a new user tries first."""

import inspect
import os
import re
import stat
import sys
from collections.abc import Collection, Sequence
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path

from whichword.errors import WhichwordError
from whichword.store.console import complain

_WORDS = re.compile(r"[^\s/\\]+(?: +[^\s/\\]+)+")
_FILE_SUFFIX = re.compile(r"\.\w+$")
# These stay text between double quotes, in every shell.
_QUOTABLE = re.compile(r"[\w ,.;:?'’()-]{1,100}")
_MEANT = {
    "help": "--help",
    "version": "--version",
    "lint": "check",
    "run": "check",
    "baseline": "ignore",
}


def refuse_sentence(paths: Sequence[Path]) -> None:
    """Raises with advice if the paths are really a sentence, in quotes or not."""
    typed = " ".join(map(str, paths[:100]))
    has_file = any(os.path.lexists(path) or _FILE_SUFFIX.search(str(path)) for path in paths)
    if _is_sentence(typed) and not has_file:
        raise WhichwordError(f"{typed}: no such file. For a sentence, use: {_explain(typed)}")


def advice_on_command(arguments: Sequence[str], commands: Collection[str]) -> str:
    name, typed = arguments[0], " ".join(arguments)
    if name in _MEANT:
        return f"Did you mean 'whichword {_MEANT[name]}'?"
    if name == "-" or os.path.lexists(name):
        return f"To check it, use: whichword check {name if name.split() == [name] else 'PATH'}"
    if near := get_close_matches(name, commands, 1, 0.7):
        return f"Did you mean 'whichword {near[0]}'?"
    if _is_sentence(typed):
        return f"For a sentence, use: {_explain(typed)}"
    return f"The commands are {', '.join(commands)}."


def examples_in(help: str) -> str:
    """The end of a command's help, where it shows what to type."""
    return inspect.cleandoc(help).partition("\b\n")[2]


def refuse_words_as_sets(sets_file: Path) -> None:
    words = re.split(r"[,;/ ]+", str(sets_file).strip())
    if not os.path.lexists(sets_file) and all(word.replace("'", "").isalpha() for word in words):
        example = (
            ", ".join(words) if len(words) > 1 and "/" not in str(sets_file) else "ileum, ilium"
        )
        raise WhichwordError(
            f"{sets_file}: no such file. --sets names a file with one set of words on each line: "
            f'make it with echo "{example}" > sets.txt, and give --sets sets.txt'
        )


def refuse_words_to_ignore(paths: Sequence[Path]) -> None:
    words = [str(path) for path in paths]
    if words and all(w.replace("'", "").isalpha() and not os.path.lexists(w) for w in words):
        listed = ", ".join(f'"{word}"' for word in words)
        raise WhichwordError(
            f"{words[0]}: no such file or folder. To ignore a word everywhere, put this in "
            f"whichword.toml: ignore-words = [{listed}]"
        )


def mention_unread_input(command: str) -> None:
    if _has_waiting_input():
        complain(f"standard input was not read; to {command} it, use: whichword {command} -")


def _is_sentence(typed: str) -> bool:
    return bool(_WORDS.fullmatch(typed)) and not _FILE_SUFFIX.search(typed)


def _explain(sentence: str) -> str:
    return f'whichword explain "{sentence if _QUOTABLE.fullmatch(sentence) else "SENTENCE"}"'


def _has_waiting_input() -> bool:
    """Found without reading or waiting: a CI job's input is often a pipe that never closes."""
    with suppress(AttributeError, OSError, ValueError):
        descriptor = sys.stdin.fileno()
        status = os.fstat(descriptor)
        if stat.S_ISREG(status.st_mode):
            return status.st_size > 0
        if stat.S_ISFIFO(status.st_mode) or stat.S_ISSOCK(status.st_mode):
            return _bytes_in_pipe(descriptor) > 0
    return False


if sys.platform == "win32":

    def _bytes_in_pipe(descriptor: int) -> int:
        import _winapi
        import msvcrt

        return int(_winapi.PeekNamedPipe(msvcrt.get_osfhandle(descriptor))[-2])

else:

    def _bytes_in_pipe(descriptor: int) -> int:
        import fcntl
        import termios

        return int.from_bytes(fcntl.ioctl(descriptor, termios.FIONREAD, bytes(4)), sys.byteorder)
