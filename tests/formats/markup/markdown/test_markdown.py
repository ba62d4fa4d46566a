def test_a_sentence_is_read_across_inline_markup(check):
    check(
        "markdown",
        """
        Öl 🦦 is **thicker** [then water](http://a.test/then)[^then] and
                             ^^^^
        ~~_then_~~ `then` or $then$ or <http://a.test/then> <b>then</b>.
           ^^^^                                                ^^^^
        """,
        ["Öl 🦦 is thicker then water and then CODE or MATH or URL then."],
    )


def test_context_stops_at_headings_items_and_cells(check):
    check(
        "markdown",
        """
        # Tides {#then}
        - [x] ebb
        - flow
          > then slack
            ^^^^

        | high | low |
        |------|-----|
        | then | now |
          ^^^^
        """,
        ["Tides", "ebb", "flow", "then slack", "high", "low", "then", "now"],
    )


def test_code_math_and_front_matter_are_skipped(check):
    check(
        "markdown",
        r"""
        ---
        slug: then

        tags: then
        ---
        ````md
        ```sh
        then
        ```

        then
        ````

            then

        $$
        then

        - then
        $$

        1. step

           ~~~
           then

           then
           ~~~

           and then
               ^^^^

        \begin{align}
        then

        then
        \end{align}
        """,
    )


def test_a_rule_at_the_top_is_not_front_matter(check):
    check(
        "markdown",
        """
        ---
        Now and then.
                ^^^^

        ---
        """,
    )


def test_alt_text_and_footnotes_stand_apart(check):
    check(
        "markdown",
        """
        A gull ![now and then](then.png) flew^[back then] by.[^1]
                         ^^^^                       ^^^^

        [^1]: Only then.
                   ^^^^

            And then again.
                ^^^^
        """,
        ["now and then", "back then", "A gull CODE flew by.", "Only then.", "And then again."],
    )


def test_labels_are_not_corrected(check):
    check(
        "markdown",
        """
        See [now and then], [now and then][], [not then] and [just then][then].
                                                   ^^^^            ^^^^

        [Now and then]: then.html "then"
                                   ^^^^
        """,
    )


def test_html(check):
    check(
        "markdown",
        """
        <details>
        <summary>Now and then</summary>
                         ^^^^
        <pre>
        then

        then
        </pre>

        Press <kbd>then</kbd> <!-- then --> <img alt="then" class="then">
                                                      ^^^^
        </details>

        <!--
        then

        then
        -->
        """,
    )


def test_admonitions(check):
    check(
        "markdown",
        """
        > [!NOTE]
        > First then.
                ^^^^

        !!! warning "Not then"
                         ^^^^

            Second then.
                   ^^^^

                then

        :::then Just then
                     ^^^^
        Third then.
              ^^^^
        :::

        ```{note}
        :class: then
        Fourth then.
               ^^^^
        ```

        Last then.
             ^^^^
        """,
    )


def test_templates_and_wiki_links(check):
    check(
        "markdown",
        r"""
        Use {{ then }} or {% if then %}[[then]] or [[then|this then]] or {py}`then` or \(then\).
                                                               ^^^^

        {% highlight sh %}
        then

        then
        {% endhighlight %}
        """,
        ["Use CODE or URL or this then or CODE or MATH."],
    )


def test_entities_escapes_and_split_words(check):
    check(
        "markdown",
        r"""
        So it&rsquo;s here, it\'s there, and **th**en gone for $5 or then $6.
           ^^^^^^^^^^       ^^^^^                                    ^^^^
        """,
    )


def test_an_unclosed_block_hides_one_paragraph(check):
    check(
        "markdown",
        """
        ```sh
        then

        Now and then.
                ^^^^

        <!-- then

        $$ then

        Back then.
             ^^^^
        """,
    )


def test_a_long_nested_list_of_code_is_not_taken_for_deep_nesting(flagged):
    assert flagged("markdown", "- Steps\n" + "  - ```\n    ls\n    ```\n" * 200 + "  - then") == [
        "then"
    ]
