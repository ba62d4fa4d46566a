"""What the elements of DocBook, DITA, JATS, TEI, XHTML and string resources mean for prose."""

import re
from enum import Enum, auto

from whichword.formats.scanning.tags import BLOCK_ELEMENTS, CODE_ELEMENTS


class Display(Enum):
    """How an element shows in the text around it."""

    BLOCK = auto()
    INLINE = auto()
    UNKNOWN = auto()
    """Inline if there is text beside it."""
    ASIDE = auto()
    QUOTE = auto()
    CODE = auto()
    """Stands in its sentence as one word, as do MATH and URL."""
    MATH = auto()
    URL = auto()
    LISTING = auto()
    """Ends the passage, and holds no prose."""
    MARK = auto()
    """Neither shows in its sentence nor interrupts it."""


_NAMES = {
    Display.BLOCK: """para simpara listitem entry row subtitle titleabbrev member attribution
        shortdesc cmd info step note stentry sli br sbr string item target value
        refpurpose bridgehead"""
    + "".join(f" {name}" for name in BLOCK_ELEMENTS - {"pre", "textarea", "address", "select"}),
    Display.INLINE: """a b i u em strong emphasis phrase ph span font big small link ulink olink
        xref cite citetitle firstterm bold italic hi mrk""",
    Display.ASIDE: "footnote fn alt textobject",
    Display.QUOTE: "quote q",
    Display.CODE: CODE_ELEMENTS.replace("|", " ")
    + """ literal command filename function parameter option varname envar classname methodname
        interfacename exceptionname structname structfield type constant symbol token tag sgmltag
        markup property replaceable userinput computeroutput prompt systemitem errorcode errorname
        errortext returnvalue keycap keycombo keysym citerefentry package database foreignphrase
        guilabel guibutton guimenu guimenuitem guisubmenu menuchoice wordasword citation codeph
        filepath cmdname apiname parmname msgph msgnum systemoutput uicontrol menucascade wintitle
        synph kwd xmlelement xmlatt monospace foreign xliff:g c inlinemediaobject""",
    Display.MATH: "math inlineequation mathphrase equation-inline inline-formula formula mathml",
    Display.URL: "uri url email",
    Display.LISTING: """programlisting programlistingco screen screenco synopsis cmdsynopsis
        funcsynopsis classsynopsis methodsynopsis fieldsynopsis constructorsynopsis literallayout
        codeblock pre msgblock syntaxdiagram preformat eg egxml script style svg textarea
        equation informalequation equation-block disp-formula tex-math artwork sourcecode
        address author keywords key resheader schema sql query regex pattern
        expression condition exec arg argument args argline commandline path source""",
    Display.MARK: """indexterm anchor co footnoteref remark draft-comment required-cleanup
        sup sub superscript subscript bpt ept beginpage""",
}
_DISPLAYS = {name: display for display, names in _NAMES.items() for name in names.split()}
# In other vocabularies these describe the thing that they name, in elements of their own.
_MAY_DESCRIBE = frozenset(
    """property function parameter option command package type constant key schema arg argument args
    query pattern condition expression path database tag token symbol source""".split()  # noqa: SIM905
)
_DOCUMENT_ROOTS = frozenset(
    """set book part chapter appendix preface article section simplesect sect1 sect2 sect3 sect4
    sect5 refentry refsect1 refsection reference glossary colophon dedication sidebar para simpara
    variablelist itemizedlist orderedlist qandaset procedure dita topic concept task
    troubleshooting glossentry map bookmap page tei tei.2 html body p rfc resources
    xliff""".split()  # noqa: SIM905
)
_TERMS = frozenset({"term", "glossterm", "t", "l", "comment"})
_QUOTATIONS = frozenset({"blockquote", "lq", "disp-quote", "epigraph", "cit"})
_UNTRANSLATED = re.compile(r"""\s(?:translat(?:e|able)=["'](?:no|false)|mimetype=)""")
_FOREIGN = re.compile(r"""\s(?:xml:)?lang\s*+=\s*+["'](?!(?i:en|x-|und|c["']))[A-Za-z]{2}""")


def display_of(name: str, tag: str) -> Display:
    display = _DISPLAYS.get(name.lower()) or _DISPLAYS.get(_bare(name), Display.UNKNOWN)
    if "=" in tag and (is_foreign(tag) or _UNTRANSLATED.search(tag)):
        return Display.LISTING if display in (Display.BLOCK, Display.LISTING) else Display.CODE
    return display


def is_known_root(name: str) -> bool:
    return _bare(name) in _DOCUMENT_ROOTS


def is_own_prose(path: list[tuple[str, Display]]) -> bool:
    """Whether the text in these open elements is known to be prose, and is no quotation."""
    names = [_bare(name) for name, _ in path]
    if not _QUOTATIONS.isdisjoint(names):
        return False
    if names[:3] == ["root", "data", "value"]:  # A resource of .NET.
        return True
    blocks = (pair for pair in reversed(path) if pair[1] not in (Display.INLINE, Display.QUOTE))
    name, display = next(blocks, ("", Display.UNKNOWN))
    return is_known_root(names[0]) and (display is not Display.UNKNOWN or _bare(name) in _TERMS)


def is_description(name: str, first_child: str) -> bool:
    """As `<property><summary>` is, where `<property>` alone would be code."""
    is_part = (
        display_of(first_child, "") in (Display.BLOCK, Display.UNKNOWN)
        or _bare(first_child) in _MAY_DESCRIBE
    )
    return is_part and _bare(name) in _MAY_DESCRIBE


def _bare(name: str) -> str:
    return name.lower().rpartition(":")[2]


def is_foreign(tag: str) -> bool:
    return bool(_FOREIGN.search(tag))
