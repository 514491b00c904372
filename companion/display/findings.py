"""Search results and glossary entries."""

from rich.segment import Segment

from chapters.lookup.glossary import Term
from companion.display.lines import flow, indent, wrap
from companion.display.look import Line, Look
from companion.display.prose import plain_prose
from exercises.search import Hit


def context_of(hit: Hit) -> str:
    return plain_prose(hit.context) if hit.is_markup else hit.context


def draw_hit(hit: Hit, width: int, look: Look) -> list[Line]:
    kind = "lesson" if hit.kind == "section" else hit.kind
    heading = [
        [Segment(hit.title, look.style("text", bold=True))],
        [Segment(kind, look.style("muted"))],
        [Segment(hit.place.id, look.style("accent"))],
    ]
    context = wrap(context_of(hit), width - 2, look.style("muted"), most=2)
    return [*flow(heading, width), *(indent(line, 2) for line in context)]


def draw_term(term: Term, width: int, look: Look) -> list[Line]:
    heading = [
        [Segment(term.english, look.style("accent", bold=True))],
        [Segment(term.notation, look.style("maths"))],
    ]
    others = (f"pt: {term.portuguese}", f"es: {term.spanish}", f"in {term.section}")
    notes = [line for text in others for line in wrap(text, width - 2, look.style("muted"))]
    body = [*wrap(term.meaning, width - 2), *flow(notes, width - 2)]
    return [*flow(heading, width), *(indent(line, 2) for line in body)]
