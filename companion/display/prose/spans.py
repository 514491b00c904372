"""Turn styled spans and inline maths into words."""

from collections.abc import Iterator

from rich.cells import cell_len
from rich.segment import Segment

from companion.display.look import Look, Role
from companion.display.maths.faces import face_runs
from companion.display.maths.typeset import marked_chunks, marked_inline
from companion.display.prose.blocks import Spans
from companion.display.prose.wrapping import Word, Words

_SHORT_FORMULA = 32
# Room for the bracket and full stop that may cling to a formula.
_PUNCTUATION = 2


def words_of(
    spans: Spans, width: int, look: Look, *, role: Role = "text", bold: bool = False
) -> list[Word]:
    words = Words()
    room = max(width - _PUNCTUATION, 1)
    for span in spans:
        if span.kind == "maths":
            _add_formula(words, span.text, room, look)
        elif span.kind == "code":
            text = f"`{span.text}`" if look.depth == "none" else span.text
            add = words.attach if cell_len(text) <= room else words.add_text
            add(text, look.style("accent", bold=span.bold))
        else:
            words.add_text(span.text, look.style(role, bold=bold or span.bold, italic=span.italic))
    return words.words


def maths_segments(marked: str, look: Look) -> Iterator[Segment]:
    # Bold means a vector, so maths never takes the weight of the text round it.
    for text, face in face_runs(marked):
        yield Segment(text, look.style("maths", bold=face == "bold", italic=face == "italic"))


def _add_formula(words: Words, latex: str, room: int, look: Look) -> None:
    whole = marked_inline(latex)
    is_short = cell_len(whole) <= min(room, max(_SHORT_FORMULA, room // 2))
    for index, chunk in enumerate((whole,) if is_short else marked_chunks(latex, room)):
        body = chunk.lstrip(" ")
        if index:
            words.allow_break(" " * (len(chunk) - len(body)), look.style("maths"))
        for text, style, _ in maths_segments(body, look):
            assert style is not None
            words.attach(text, style)
