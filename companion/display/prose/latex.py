"""Lesson markup as a LaTeX document. It needs pdflatex with amsmath, amssymb and geometry."""

import re
import unicodedata

from companion.display.maths import symbols
from companion.display.prose.blocks import (
    Block,
    Blocks,
    Callout,
    Code,
    Display,
    Heading,
    Listing,
    Paragraph,
    Rule,
    Span,
    Spans,
    Table,
)
from companion.display.prose.markdown import parse

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage{amsmath,amssymb}
\usepackage[margin=25mm]{geometry}
\DeclareMathOperator*{\argmax}{arg\,max}
\DeclareMathOperator*{\argmin}{arg\,min}
\providecommand{\lt}{<}
\providecommand{\gt}{>}
\providecommand{\coloneqq}{:=}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\emergencystretch}{3em}
\raggedbottom
"""

_ESCAPES = {
    **{letter: f"\\{letter}" for letter in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\ensuremath{<}",
    ">": r"\ensuremath{>}",
    "|": r"\ensuremath{|}",
    "\n": "\\newline ",
}
# Reversed, so that a glyph gets the first of its names.
_MATHS = {
    **{
        a.text: f"\\{name}"
        for name, a in reversed(symbols.COMMANDS.items())
        if not a.text.isascii()
    },
    **{glyph: rf"\mathbb{{{letter}}}" for letter, glyph in symbols.BLACKBOARD.items()},
    **{glyph: rf"\tfrac{ratio[::2]}" for ratio, glyph in symbols.VULGAR_FRACTIONS.items()},
    "−": "-",
    "′": "'",
    "√": r"\surd",
    "‖": r"\|",
    "°": r"{}^\circ",
    "✓": r"\checkmark",
}
_ACCENTS = {mark: name for name, (mark, _) in symbols.ACCENTS.items()}
_SCRIPTS = {
    sign: {small: plain for plain, small in table.items() if small not in "°′*†"}
    for sign, table in (("_", symbols.SUBSCRIPTS), ("^", symbols.SUPERSCRIPTS))
}
_SPECIAL = re.compile(
    "|".join(
        [
            f".[{''.join(_ACCENTS)}]",
            *(f"[{''.join(table)}]+" for table in _SCRIPTS.values()),
            f"[{''.join(glyph for glyph in _MATHS if len(glyph) == 1)}]",
        ]
    )
)


def _special(found: re.Match[str]) -> str:
    """A symbol, an accented letter or a run of small letters. It holds in text and in maths."""
    glyphs = found[0]
    maths = _MATHS.get(glyphs, "")
    if glyphs[-1] in _ACCENTS:
        maths = f"\\{_ACCENTS[glyphs[-1]]}{{{_maths(glyphs[0])}}}"
    for sign, table in _SCRIPTS.items():
        if glyphs[0] in table:
            maths = f"{{}}{sign}{{{_maths(''.join(table[small] for small in glyphs))}}}"
    return rf"\ensuremath{{{maths}}}"


def _maths(latex: str) -> str:
    return _SPECIAL.sub(_special, latex.strip())


def _text(text: str) -> str:
    escaped = "".join(_ESCAPES.get(letter, letter) for letter in unicodedata.normalize("NFC", text))
    return _SPECIAL.sub(_special, re.sub(r'(?<![^\s(])"', "``", escaped))


def _span(span: Span) -> str:
    if span.kind == "maths":
        return f"${_maths(span.text)}$"
    if span.kind == "code":
        return rf"\texttt{{{_text(span.text).replace('--', '-{}-')}}}"
    text = _text(span.text)
    text = rf"\emph{{{text}}}" if span.italic else text
    return rf"\textbf{{{text}}}" if span.bold else text


def _spans(spans: Spans) -> str:
    return "".join(map(_span, spans)).strip()


def _environment(name: str, body: str, options: str = "") -> str:
    return f"\\begin{{{name}}}{options}\n{body}\n\\end{{{name}}}"


def _block(block: Block) -> str:
    match block:
        case Paragraph():
            return _spans(block.spans)
        case Heading():
            return f"\\{'section' if block.level == 1 else 'subsection'}*{{{_spans(block.spans)}}}"
        case Display():
            return f"\\[ {_maths(block.latex)} \\]"
        case Code():
            return _environment("verbatim", block.text)
        case Rule():
            return r"\hrulefill"
        case Callout():
            return _environment("quote", _blocks(block.blocks))
        case Listing():
            items = "\n".join(rf"\item{{}} {_blocks(item)}" for item in block.items)
            if block.start is None:
                return _environment("itemize", items)
            return _environment(
                "enumerate",
                items,
                rf"\setcounter{{enumi}}{{{block.start - 1}}}" * (block.start > 1),
            )
        case Table():
            # The braces keep a cell that opens with [ from being read as an option of \\.
            head, *body = (" & ".join(f"{{{_spans(c)}}}" for c in r) + r" \\" for r in block.rows)
            columns = f"{{{''.join(align[0] for align in block.aligns)}}}"
            table = _environment("tabular", "\n".join([head, r"\hline", *body]), columns)
            return _environment("center", table)


def _blocks(blocks: Blocks) -> str:
    # A blank line before a display would add an empty line of text above it.
    return "".join(("\n" if isinstance(b, Display) else "\n\n") + _block(b) for b in blocks).strip()


def latex_document(markdown: str) -> str:
    return f"{_PREAMBLE}{_environment('document', _blocks(parse(markdown)))}\n"
