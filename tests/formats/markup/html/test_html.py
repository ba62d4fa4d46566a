def test_inline_and_block_elements(check):
    check(
        "html",
        """
        <!DOCTYPE html><title>Now and then</title>
                                      ^^^^
        <p class="then" data-a='a > then'>Owls are <A HREF=then>quieter</A><sup>1</sup>
        then <code>then <b>then</b></code><br>or <span class="math">then</span>
        ^^^^
        <ul><li>one<li>two <img src="then" alt="just then"></ul>
                                                     ^^^^
        """,
        ["Now and then", "Owls are quieter then CODE or MATH", "one", "just then", "two CODE"],
    )


def test_code_comments_and_templates_are_skipped(check):
    check(
        "html",
        r"""
        <script>if (a < b) then("<p>then</p>")</script><STYLE>then {}</STYLE>
        <!-- then <p>then</p> --><svg><text>then</text></svg>
        <pre><code>then

        then</code></pre>
        <p>{{ then }} {% if then %}and then{% endif %} <?php then ?> \(then\) <i lang="nl">then</i>
                                       ^^^^
        """,
    )


def test_entities(check):
    check(
        "html",
        """
        <p>So it&rsquo;s&nbsp;then &then; it&#39;s th<b>en</b>
              ^^^^^^^^^^      ^^^^        ^^^^^^^^
        """,
    )


def test_half_typed_markup(check):
    check(
        "html",
        """
        <p>Now <code>then</p>
        <p>and then <a href="then
               ^^^^
        <p>back then <!-- then
                ^^^^
        <p>1 < 2 then <code>x</code>
                 ^^^^
        """,
    )
