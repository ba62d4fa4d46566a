import subprocess

import pytest

from support import require_git
from whichword.project.git.commit_messages import commit_format


def test_comments_trailers_and_the_diff_are_skipped(check):
    check(
        "git-commit",
        """
        Retry now and then
                      ^^^^

        The queue is slower
        then `then`:
        ^^^^

            then

        Co-authored-by: then
        # then
        # ------------------------ >8 ------------------------
        then
        """,
        ["Retry now and then", "The queue is slower then CODE:"],
    )


def test_another_comment_character(check):
    check(
        "git-commit",
        """
        #12 now and then
                    ^^^^

        ; Please enter the commit message, then
        ; then
        """,
    )


@pytest.mark.parametrize(("setting", "read"), [(";", ["Then"]), ("auto", ["then"])])
@pytest.mark.parametrize("place", [".git/COMMIT_EDITMSG", "message"])
def test_the_comment_character_of_the_repository(flagged, tmp_path, setting, read, place):
    require_git()
    subprocess.run(["git", "init", "-q", tmp_path], check=True)
    subprocess.run(["git", "-C", tmp_path, "config", "core.commentChar", setting], check=True)
    assert flagged(commit_format(tmp_path / place), "# Then go\n\n; Back then\n") == read
