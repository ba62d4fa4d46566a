"""What Git takes for a comment in a commit message."""

from pathlib import Path

from whichword.project.git.program import GitError, run_git

_LONGEST_LEADER = 20


def commit_format(path: Path | None) -> str:
    """The format of a message, with the `core.commentChar` that holds where it lies."""
    folder = path.resolve().parent if path else Path()
    arguments = "config", "-z", "--get-regexp", r"^core\.comment(char|string)$"
    try:
        settings = run_git(folder, *arguments).decode(errors="replace").split("\0")[:-1]
    except GitError:  # Also when neither is set.
        return "git-commit"
    words = settings[-1].partition("\n")[2].split()
    if not words or words[0].lower() in ("#", "auto"):
        return "git-commit"
    return f"git-commit:{words[0][:_LONGEST_LEADER]}"
