"""The top line of the section screen."""

from collections.abc import Set

from rich.cells import cell_len
from rich.segment import Segment

from chapters.catalogue import Place
from companion.display.lines import line_width, shorten
from companion.display.look import Line, Look
from companion.display.tally import draw_tally
from companion.tui.widgets.links import link


def draw_header(place: Place, solved: Set[str], dots: int, width: int, look: Look) -> Line:
    chapter, section = place.chapter, place.section
    accent, muted = look.style("accent"), look.style("muted")
    left = [link(" Home ", accent, "app.home")]
    right = [
        link(" ‹ ", accent, "previous"),
        Segment(f"{chapter.sections.index(section) + 1}/{len(chapter.sections)}", muted),
        link(" › ", accent, "next"),
        *draw_tally(chapter.exercises, solved, dots, look),
        link(" ≡ ", accent, "app.command_palette"),
    ]
    room = width - line_width(left + right)
    trail = f"› {chapter.number} {chapter.title} › "
    if cell_len(trail + section.title) > room:
        trail = f"› {chapter.number} › "
    title = shorten(section.title, room - cell_len(trail))
    gap = Segment(" " * (room - cell_len(trail + title)))
    return [
        *left,
        Segment(trail, muted),
        Segment(title, look.style("text", bold=True)),
        gap,
        *right,
    ]
