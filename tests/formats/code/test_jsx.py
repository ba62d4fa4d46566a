import pytest


def test_text_is_read_and_code_is_not(check):
    check(
        "tsx",
        """
        const then = <Card<Then> class="then" on={() => a > then}>
          Be <Link to="then">sooner</Link>{" "}
          then {then} or <code>then</code>{/* Back then. */}.
          ^^^^                                     ^^^^
          {then ? <p>Only then</p> : "then"}
                          ^^^^
          <pre>now and then</pre>
        </Card>;
        """,
    )


def test_a_sentence_is_whole(passages):
    source = "f(<>\n  Be <b>sooner</b>{' '}\n  than <Icon /> or {a}.\n</>)"
    assert passages("jsx", source) == ["Be sooner than CODE or CODE."]


def test_an_unfinished_element_hides_no_later_comment(passages):
    assert passages("jsx", "f(<p>Don't go);\n// Reeds grow.") == ["Reeds grow."]


@pytest.mark.parametrize("apostrophe", ["'", "&apos;"])
def test_a_fix_writes_apostrophes_as_the_file_does(fixed, apostrophe):
    source = f"f(<p>Don{apostrophe}t</p>, <p>So then</p>)"
    assert fixed("jsx", source, "they're") == source.replace("then", f"they{apostrophe}re")


def test_only_an_attribute_itself_is_a_caption(passages):
    source = 'f(<A on={() => { alt = "No words"; }} icon={<img alt="Two reeds" />} />)'
    assert passages("jsx", source) == ["Two reeds"]
