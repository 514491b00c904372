"""The title and the legend that head a picture."""

from collections.abc import Sequence

from rich.segment import Segment

from chapters.figures import Guide
from companion.display.drawing.palette import style_of
from companion.display.lines import clean, flow, wrap
from companion.display.look import Line, Look
from companion.display.numbers import brief


def title_lines(title: str, width: int, look: Look) -> list[Line]:
    return wrap(title, width, look.style("text", bold=True), most=2)


def entry(swatch: str, colour: int, label: str) -> Line:
    return [Segment(swatch, style_of(colour)), Segment(" " + clean(label))]


def remark(text: str, look: Look) -> Line:
    return [Segment(clean(text), look.style("muted"))] if text else []


def y_label_entry(label: str, look: Look) -> Line:
    return remark(f"↑ {label}" if label else "", look)


def guide_entry(guide: Guide, colour: int) -> Line:
    """For a guide whose label cannot stand beside it. The value says which guide is meant."""
    value = brief(guide.value)
    label = guide.label if value in guide.label else f"{guide.label} ({value})"
    return entry("┊" if guide.axis == "x" else "┈", colour, label)


def legend_lines(entries: Sequence[Line], width: int, height: int, look: Look) -> list[Line]:
    """The entries on a share of the picture's height, counting any that are left out."""
    most = max(2, height // 3)
    entries = [item for item in entries if item]
    lines = flow(entries, width)
    shown = min(len(entries), most * width // 4)
    while len(lines) > most:
        shown -= 1
        lines = flow([*entries[:shown], remark(f"+{len(entries) - shown} more", look)], width)
    return lines


def captioned(
    entries: Sequence[Line], caption: str, width: int, height: int, look: Look
) -> list[Line]:
    """A legend, then a caption. That says what the picture leaves out, so it is never cut."""
    lines = legend_lines([*entries, remark(caption, look)], width, height, look)
    if not caption or (lines and lines[-1][-1].text.strip() == caption):
        return lines
    return legend_lines(entries, width, height, look) + wrap(caption, width, look.style("muted"))
