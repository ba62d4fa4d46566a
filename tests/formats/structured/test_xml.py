import pytest

from whichword.formats import ProseReader


def test_docbook(check):
    check(
        "xml",
        """
        <?xml version="1.0"?><!DOCTYPE book [<!ENTITY then "a > then">]>
        <book id="then"><!-- Back then. -->
                                  ^^^^
        <para>&then; is <emphasis>sooner</emphasis><footnote><para>By far.</para></footnote>
        then <xref linkend="then"/> or <command>then</command><indexterm>then</indexterm>.
        ^^^^
        <screen>now and <emphasis>then</emphasis></screen></para>
        <!-- <para>Back then.</para> -->
        <programlisting><![CDATA[if a < b then]]></programlisting></book>
        """,
        ["Back then.", "By far.", "CODE is sooner then CODE or CODE."],
    )


@pytest.mark.parametrize(
    ("source", "reads"),
    [
        ("<p>Run <codeph>a</codeph> now</p><codeblock>a b</codeblock>", ["Run CODE now"]),
        ("<r><x>last name</x> <y>name of it</y></r>", ["last name", "name of it"]),
        ("<r><x>Reeds</x> grow <y>in</y> water</r>", ["Reeds grow in water"]),
        ("<row><entry>on</entry><entry>on time</entry></row>", ["on", "on time"]),
        ("<d:para xmlns:d='a'>Use <d:literal>a</d:literal></d:para>", ["Use CODE"]),
        ("<r><p xml:lang='da'>Find din plads</p><p>Sit down</p></r>", ["Sit down"]),
        ("<r><run>total = add(a, b);</run><x>Sit down</x></r>", ["Sit down"]),
        ("<property>\n<key>a</key><summary>Sit down</summary></property>", ["Sit down"]),
        ("<p>A <term>reed</term> bends</p><source>if a then b</source>", ["A reed bends"]),
        ("<root><data name='a'><value>Keep {0} for it</value></data></root>", ["Keep CODE for it"]),
        (
            r"<resources><string>Don\'t\nfeed <xliff:g>%1$s</xliff:g> or %2$d</string>"
            "<string translatable='false'>a key</string>"
            "<string><![CDATA[Be <b>very</b> quiet]]></string></resources>",
            ["Don't feed CODE or CODE", "Be very quiet"],
        ),
    ],
)
def test_what_belongs_together(passages, source, reads):
    assert passages("xml", source) == reads


@pytest.mark.parametrize(
    ("template", "before", "after"),
    [
        ("<resources><string>So {} on</string></resources>", "then", r"they\'re"),
        ("<resources><string><![CDATA[So {} on]]></string></resources>", r"it\'s", r"they\'re"),
        ("<p>So {} on</p>", "it&apos;s", "they&apos;re"),
        ("<p><img alt='So {} on'/></p>", "then", "they&#39;re"),
    ],
)
def test_a_fix_is_escaped(fixed, template, before, after):
    assert fixed("xml", template.format(before), "they're") == template.format(after)


def test_a_document_in_another_language_says_so():
    assert not ProseReader("xml").read("<book xml:lang='de'><p>Das Rohr</p></book>").is_english


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("<a>\n<b>Reeds</a>", "line 2: </a> where </b> was expected"),
        ("<a>\nReeds", "line 2: <a> is never closed"),
        ("<a>1 < 2</a>", "line 1: a tag is not whole"),
        ("<a><!-- Reeds</a>", "line 1: a tag is not whole"),
    ],
)
def test_damage_is_named(source, message):
    assert message in ProseReader("xml").read(source).damage
