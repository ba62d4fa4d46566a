def test_wrapped_lines_are_one_paragraph(check):
    check(
        "text",
        """
        Otters swim faster
        then herons wade.
        ^^^^

        A second paragraph.
        """,
        ["Otters swim faster then herons wade.", "A second paragraph."],
    )


def test_lists_headings_and_quoted_mail(check):
    check(
        "text",
        """
        Packing
        =======
        - a tent that is lighter
          then mine
          ^^^^
        - `pegs then rope`
        > > Is it colder
        > > then May?
            ^^^^
        > Yes
        """,
        ["Packing", "a tent that is lighter then mine", "Is it colder then May?", "Yes"],
    )


def test_indented_paragraphs_are_prose(check):
    check(
        "text",
        """
            Down the lane and then left.
                              ^^^^
        """,
    )


def test_a_heading_with_no_blank_line_after_it(check):
    check(
        "text",
        """
        Second day
        Then we rowed home.
        ^^^^
        """,
        ["Second day", "Then we rowed home."],
    )
