def test_a_sentence_is_read_across_inline_markup(check):
    check(
        "org",
        r"""
        Clay is /heavier/[fn:1][fn::Even then.] then =then= or ~then~
                                         ^^^^   ^^^^
        or \(then\) or [[then]] or [[then][just then]] or src_sh{then} in <2020-01-02 Thu>.
                                                ^^^^
        """,
        [
            "Even then.",
            "Clay is heavier then CODE or CODE or MATH or URL or just then or CODE in CODE.",
        ],
    )


def test_context_stops_at_headings_items_and_cells(check):
    check(
        "org",
        """
        * TODO [#A] Tides :then:
        - [X] ebb and
          then flow
          ^^^^
        - slack :: still
        #+CAPTION: Back then
                        ^^^^
        | high | then |
                 ^^^^
        |------+------|
        [fn:1] Only then.
                    ^^^^
        """,
        ["Tides", "ebb and then flow", "slack", "still", "Back then", "high", "then", "Only then."],
    )


def test_blocks_drawers_and_keywords_are_skipped(check):
    check(
        "org",
        """
        #+OPTIONS: then
        # then
        :PROPERTIES:
        :ID: then
        :END:
        #+begin_src sh
        then

        then
        #+END_SRC
        : then
        #+BEGIN_QUOTE
        Back then.
             ^^^^
        #+END_QUOTE
        #+begin_example
        then

        Only then.
             ^^^^
        """,
    )
