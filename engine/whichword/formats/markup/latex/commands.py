"""What the common LaTeX commands and environments do with their arguments."""

import re
from enum import Enum, auto
from typing import NamedTuple


class Role(Enum):
    INLINE = auto()
    """Its last argument goes on with the sentence."""
    ASIDE = auto()
    """Its last argument interrupts the sentence."""
    HEADING = auto()
    """Its last argument stands alone."""
    STOP = auto()
    BREAK = auto()
    """A new line or a wide space."""
    DROP = auto()
    SCRIPT = auto()
    PICTURE = auto()
    BEGIN_MATH = auto()
    CODE = auto()
    MATH = auto()
    URL = auto()


class Command(NamedTuple):
    role: Role
    skipped: int
    """How many arguments in braces are not prose."""


WITH_PROSE = (Role.INLINE, Role.ASIDE, Role.HEADING)
_ROWS = {
    (Role.INLINE, 0): """emph textbf textit textsl textsc textsf textrm textup textmd textnormal
        text underline uline sout ul hl mbox fbox makebox framebox hbox alert structure only uncover
        visible onslide hyperref enquote textquote MakeUppercase MakeLowercase added say
        newthought textls mkbibquote""",
    (Role.INLINE, 1): "textcolor colorbox href hyperlink hypertarget raisebox scalebox rotatebox",
    (Role.INLINE, 2): "fcolorbox multicolumn multirow resizebox lettrine",
    (Role.ASIDE, 0): """footnote footnotetext endnote sidenote marginpar marginnote thanks todo
        note tablefootnote Description""",
    (Role.HEADING, 0): """part chapter section subsection subsubsection paragraph subparagraph
        addchap addsec title subtitle caption subcaption frametitle framesubtitle epigraph""",
    (Role.HEADING, 1): "captionof parbox",
    (Role.STOP, 0): """item par hline toprule midrule bottomrule newpage clearpage maketitle
        tableofcontents appendix tabularnewline bigskip medskip smallskip and""",
    (Role.STOP, 1): """documentclass usepackage RequirePackage input include includeonly subfile
        bibliography bibliographystyle addbibresource bibitem includepdf
        lstinputlisting verbatiminput author date institute address affiliation keywords cline
        cmidrule hypersetup lstset tikzset graphicspath geometry pagestyle thispagestyle usetheme
        usetikzlibrary captionsetup hyphenation typeout message""",
    (Role.STOP, 2): "inputminted newtheorem PackageWarning PackageInfo",
    (Role.DROP, 0): """noindent indent centering raggedright raggedleft tiny scriptsize footnotesize
        small normalsize large Large LARGE huge Huge bf it em rm sf sc sl bfseries itshape rmfamily
        sffamily scshape upshape normalfont protect relax xspace vfill
        pagebreak nobreak allowbreak footnotemark pause sloppy selectfont""",
    (Role.DROP, 1): "label index glossary vspace color nocite phantom footcite rowcolor cellcolor",
    (Role.BREAK, 0): "newline linebreak hfill dotfill quad qquad enspace thinspace space break",
    (Role.BREAK, 1): "hspace",
    (Role.SCRIPT, 1): "textsuperscript textsubscript",
    (Role.PICTURE, 1): "includegraphics includesvg",
    (Role.DROP, 2): "setlength addtolength setcounter addtocounter fontsize rule nomenclature",
    (Role.CODE, 1): """ref eqref pageref autoref nameref cref Cref vref cite citep citet citealp
        citeauthor citeyear parencite textcite autocite texttt textgreek gls Gls glspl ac acs acl
        acp num si unit""",
    (Role.CODE, 2): "foreignlanguage SI qty",
    (Role.MATH, 1): "ensuremath ce",
    (Role.URL, 1): "url nolinkurl email doi",
}
COMMANDS = {name: Command(*row) for row, names in _ROWS.items() for name in names.split()}
SYMBOLS = {
    **dict.fromkeys(("ldots", "dots", "textellipsis"), "…"),
    **dict.fromkeys(("textemdash", "textendash"), "—"),
    **dict.fromkeys(" \n\t,;:!>", " "),
    **dict.fromkeys("-/@", "\xad"),
    **{"textquotesingle": "'", "textquoteright": "’", "textquoteleft": "‘", "slash": "/"},
    **{"ss": "ß", "ae": "æ", "oe": "œ", "o": "ø", "O": "Ø", "aa": "å", "l": "ł", "i": "i"},
}
WORDS = {
    "LaTeX": "LaTeX",
    "TeX": "TeX",
    "ie": "i.e.",
    "eg": "e.g.",
    "etc": "etc.",
    "etal": "et al.",
}
QUOTATION = re.compile(r"(?i:\w*?(?:quot(?:e|ation|ing)|epigraph)\w*|say|verse|dictum)\*?")
REMARK_COMMAND = re.compile(r"(?i:\w*?(?:todo|note|comment|review|fixme|remark|margin|index)\w*)")
ACCENTS = dict(
    zip(
        "`'^~=u.\"rHvck",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328",
        strict=True,
    )
)
DEFINITION = re.compile(
    r"[egx]?def|(?:re)?new(?:command|environment)|providecommand|(?:Declare|New|Renew)\w+"
    r"|lstnewenvironment|DefineVerbatimEnvironment"
)
CODE_COMMAND = re.compile(r"\w*(?:code|cmd|command|verb|inline|tt)|file\w*|path|shell|py|Sexpr")
MATH_ENVIRONMENT = re.compile(
    r"(?:equation|(?:fl|x|xx)?align(?:at|ed)?|gather|multline|\w*eqnarray|(?:display|d)?math"
    r"|[pbBvV]?matrix|cases|split|array|empheq|tikzcd)\*?"
)
CODE_ENVIRONMENT = re.compile(
    r"(?i:\w*(?:verbatim|\wlisting|minted|code|picture|console)\w*|alltt|comment|algorithmic"
    r"|filecontents|sage\w+|python|asy|forest|circuitikz|thebibliography|otherlanguage"
    r"|s(?:in|out)put|CCSXML)\*?"
)
