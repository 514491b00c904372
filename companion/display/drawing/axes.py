"""The lines, ticks and labels round a plot."""

from rich.cells import cell_len
from rich.segment import Segment

from companion.display.drawing.canvas import Canvas
from companion.display.drawing.palette import role_colour
from companion.display.drawing.ticks import Axis
from companion.display.lines import clean, indent, shorten
from companion.display.look import Line, Look


def label_room(x_label: str) -> tuple[int, int]:
    """The (rows, columns) that the x label takes: a symbol ends the axis, a phrase goes below."""
    width = cell_len(clean(x_label))
    return (1, 0) if width > 3 else (0, width + 1 if width else 0)


def draw_axes(canvas: Canvas, x: Axis, y: Axis, look: Look, *, inset: int) -> None:
    """Axes for a plot at the top of the canvas, after the y labels.

    With `inset` 0 the lines run through the plot's first column and last row; with 1, outside.
    """
    rule, text = role_colour(look, "faint"), role_colour(look, "muted")
    left, bottom = y.label_width, y.cells - 1 + (inset or y.ruled)
    for row in range(bottom):
        canvas.write(row, left, "│", rule)
    canvas.write(bottom, left, "└" + "─" * (x.cells - 1 + inset), rule)
    for cell, label in y.ticks:
        canvas.write(y.cells - 1 - cell, left - len(label), label, text)
        if not y.ruled:
            canvas.write(y.cells - 1 - cell, left, "┤" if cell + inset else "┴", rule)
    free_from = 0
    for cell, label in x.ticks:
        column = left + inset + cell
        # The digits are centred on the tick, and the sign hangs to their left.
        start = column - (len(label) - (not label.startswith("−"))) // 2
        start = min(max(start, 0), canvas.columns - len(label))
        if start >= free_from:
            canvas.write(bottom + 1, start, label, text)
            free_from = start + len(label) + 1
        corner = "┼" if y.ticks and y.ticks[0][0] == 0 and not y.ruled else "├"
        canvas.write(bottom, column, "┬" if cell + inset else corner, rule)


def finish_plot(
    canvas: Canvas, x: Axis, y: Axis, x_label: str, look: Look, *, inset: int
) -> list[Line]:
    """The canvas as lines, with the x label in its place."""
    label, start = clean(x_label), y.label_width + inset
    if not label_room(label)[0]:
        canvas.write(
            y.cells - 1 + (inset or y.ruled), start + x.cells + 1, label, role_colour(look, "muted")
        )
        return canvas.lines()
    label = shorten(label, canvas.columns)
    margin = min(start + (x.cells - cell_len(label)) // 2, canvas.columns - cell_len(label))
    return [*canvas.lines(), indent([Segment(label, look.style("muted"))], margin)]
