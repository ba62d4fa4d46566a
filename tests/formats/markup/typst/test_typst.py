def test_a_sentence_is_read_across_markup(check):
    check(
        "typst",
        """
        Wax is *softer*#footnote[Even then.] #emph[then] `then` or $then$ // then
                                      ^^^^         ^^^^
        or @then <then> #link("then")[just then] /* then /* then */ then */ #then.at(0).
                                           ^^^^
        """,
        ["Even then.", "Wax is softer then CODE or MATH or CODE just then CODE."],
    )


def test_context_stops_at_headings_items_and_cells(check):
    check(
        "typst",
        """
        = Tides
        ebb
        - flow
        / slack: then still
                 ^^^^
        #table(columns: 2, [high], [then])
                                    ^^^^
        """,
        ["Tides", "ebb", "flow", "slack", "then still", "high", "then"],
    )


def test_code_is_skipped_but_not_the_content_in_it(check):
    check(
        "typst",
        """
        #import "then.typ": then
        #let then(a) = {
          let b = "then ]"

          [Back then]
                ^^^^
        }
        #figure(
          image("then.png", alt: "Just then"),
                                       ^^^^

          caption: [Now

          and then],
              ^^^^
          kind: then,
        )
        #if then [Only then] else { then } and then
                       ^^^^                    ^^^^
        ```sh
        then

        then
        ```
        """,
    )


def test_half_typed_markup(check):
    check(
        "typst",
        """
        #text(fill: then

        Now and then for $5.
                ^^^^

        #strong[Back then `
                     ^^^^

        See https://a.test/then and then.
                                    ^^^^
        """,
    )
