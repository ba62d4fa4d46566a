"""What Git takes for a comment in a commit message."""

from pathlib import Path

from whichword.project.git.config import read_git_config
from whichword.project.git.repository import find_repository

_LONGEST_LEADER = 20


def commit_format(path: Path | None) -> str:
    """The format of a message, with the `core.commentChar` that holds where it lies."""
    folder = path.resolve().parent if path else None
    # Git's folder for a linked worktree or a submodule. No clone can put a file under .git.
    if folder and ".git" in folder.parts and (folder / "HEAD").is_file():
        config = read_git_config(folder)
    else:
        repository = find_repository(folder) if folder else None
        config = repository.config if repository else read_git_config(None)
    leader = config.get("core.commentstring") or config.get("core.commentchar") or "#"
    words = leader.split()
    if leader.lower() in ("#", "auto") or not words:
        return "git-commit"
    return f"git-commit:{words[0][:_LONGEST_LEADER]}"
