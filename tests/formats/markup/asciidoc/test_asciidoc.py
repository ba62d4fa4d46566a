def test_a_sentence_is_read_across_inline_markup(check):
    check(
        "asciidoc",
        """
        Silk is **finer**footnote:[Even then.] [.then]#then# `then`, +then+,
                                        ^^^^           ^^^^
        // then
        stem:[then], {then}, <<then>>, kbd:[then], https://a.test/then[just then]
                                                                            ^^^^
        and <<then,back then>>.
                        ^^^^
        """,
        [
            "Even then.",
            "Silk is finer then CODE, CODE, MATH, CODE, CODE, CODE, just then and back then.",
        ],
    )


def test_context_stops_at_titles_items_and_cells(check):
    check(
        "asciidoc",
        """
        = Tides
        :then: then

        .Now and then
                 ^^^^
        [cols="then"]
        |===
        |high |low
        2+|then
           ^^^^
        |===

        * ebb
        ** flow
        slack:: then still
                ^^^^

        NOTE: Back then.
                   ^^^^

        image::then.png[Just then,200]
                             ^^^^
        """,
        [
            "Tides",
            "Now and then",
            "high",
            "low",
            "then",
            "ebb",
            "flow",
            "slack",
            "then still",
            "Back then.",
            "Just then",
        ],
    )


def test_verbatim_blocks_are_skipped(check):
    check(
        "asciidoc",
        """
        [source,sh]
        .Just then
              ^^^^
        ----
        then

        then
        ----
        <1> Back then.
                 ^^^^

        [source]
        then

         then

        ....
        then
        ....

        ////
        then
        ////

        include::then.adoc[then]

        [NOTE]
        ====
        Only then.
             ^^^^
        ====
        """,
    )


def test_underlined_titles_and_unclosed_blocks(check):
    check(
        "asciidoc",
        """
        Back then
             ^^^^
        ---------
        So it`'s fine.
           ^^^^^

        ----
        then

        Only then.
             ^^^^
        """,
    )
