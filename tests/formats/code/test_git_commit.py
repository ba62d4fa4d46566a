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
