"""The page: bands of text and rows of pictures, from top to bottom."""

from collections.abc import Sequence
from itertools import groupby

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Page
from matplotlib.figure import SubFigure
from rich.cells import cell_len

from chapters.figures import (
    Curves,
    Figure,
    HeatMap,
    Lattice,
    MatrixPattern,
    Network,
    Picture,
    RegionMap,
)
from companion.display.export import graphs, plots
from companion.display.export.colours import PAPER
from companion.display.layout import render_figures
from companion.display.lines import block_width, wrap
from companion.display.look import Line

# Lengths are in inches.
_PICTURE_WIDTH, _PICTURE_HEIGHT, _MARGIN = 5.2, 4.2, 0.2
_TEXT_POINTS = 9.5
_COLUMN, _ROW = 0.602 * _TEXT_POINTS / 72, 1.25 * _TEXT_POINTS / 72
_MOST_COLUMNS = 200


def apply_style() -> None:
    """Set matplotlib's options, whatever the reader's own are. Call it within `rc_context`."""
    matplotlib.rcdefaults()
    matplotlib.rc("text", parse_math=False, hinting="no_hinting")
    matplotlib.rc("font", size=9.5)
    matplotlib.rc("axes", titlelocation="left", titleweight="bold", titlesize=10.5)
    matplotlib.rc("axes.spines", top=False, right=False)
    matplotlib.rc("legend", frameon=False)
    matplotlib.rc("agg.path", chunksize=10_000)


def compose(figures: Sequence[Figure]) -> Page:
    runs = [list(run) for _, run in groupby(figures, key=lambda f: isinstance(f, Picture))]
    across = 2 if any(len(run) > 1 and isinstance(run[0], Picture) for run in runs) else 1
    width = max(across * _PICTURE_WIDTH, 6.8)
    bands: list[tuple[list[Picture], list[Line]]] = []
    for run in runs:
        pictures = [figure for figure in run if isinstance(figure, Picture)]
        bands += [(pictures[k : k + across], []) for k in range(0, len(pictures), across)]
        if not pictures:
            bands.append(([], _typeset(run, width)))
    width = max([width, *(block_width(lines) * _COLUMN + 2 * _MARGIN for _, lines in bands)])
    heights = [_PICTURE_HEIGHT if row else len(text) * _ROW + 2 * _MARGIN for row, text in bands]
    has_pictures = any(row for row, _ in bands)
    page = Page(figsize=(width, sum(heights) or 1), layout="constrained" if has_pictures else None)
    if not bands:
        return page
    grid = page.add_gridspec(len(bands), 1, height_ratios=heights)
    for index, (row, text) in enumerate(bands):
        band = page.add_subfigure(grid[index, 0])
        for place, picture in enumerate(row, 1):
            _draw(band.add_subplot(1, len(row), place), picture)
        _write(band, text, width, heights[index])
    return page


def _typeset(figures: list[Figure], width: float) -> list[Line]:
    """The text as the terminal shows it, on a wider page if a table would lose columns."""
    columns = int((width - 2 * _MARGIN) / _COLUMN)
    lines = render_figures(figures, width=columns, height=None, look=PAPER)
    if any(segment.text == " … " for line in lines for segment in line):
        return render_figures(figures, width=_MOST_COLUMNS, height=None, look=PAPER)
    return lines


def _write(band: SubFigure, lines: list[Line], width: float, height: float) -> None:
    for row, line in enumerate(lines):
        column = 0
        for text, style, _ in line:
            if text.strip():
                band.text(
                    (_MARGIN + column * _COLUMN) / width,
                    1 - (_MARGIN + (row + 0.8) * _ROW) / height,
                    text,
                    family=["DejaVu Sans Mono", "DejaVu Sans", "STIXGeneral"],
                    size=_TEXT_POINTS,
                    weight="bold" if style and style.bold else "normal",
                    color=style.color.get_truecolor().hex if style and style.color else "black",
                    in_layout=False,
                )
            column += cell_len(text)


def _draw(axes: Axes, picture: Picture) -> None:
    axes.set_title("\n".join(line[0].text for line in wrap(picture.title, 50, most=3)))
    match picture:
        case Curves():
            plots.plot_curves(axes, picture)
        case HeatMap():
            plots.plot_heatmap(axes, picture)
        case Lattice():
            plots.plot_lattice(axes, picture)
        case Network():
            graphs.plot_network(axes, picture)
        case RegionMap():
            graphs.plot_region_map(axes, picture)
        case MatrixPattern():
            graphs.plot_matrix(axes, picture)
