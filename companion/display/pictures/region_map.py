"""A shaded map, with borders where colour alone would not show them."""

import numpy as np

from chapters.figures import RegionMap
from companion.display.drawing import dots, legend, palette, sites
from companion.display.drawing.canvas import BOLD, REVERSE, SPACE, Canvas, codes
from companion.display.drawing.colouring import BLANK, Categories, Gradient
from companion.display.drawing.geometry import map_shape
from companion.display.drawing.palette import NO_COLOUR
from companion.display.look import Line, Look
from companion.display.pictures.map_cells import SEA, MapCells, map_cells
from engine.arrays import Booleans, Integers

_QUADRANTS = codes(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")
_NO_DATA = "?"
# The cells that a typical region needs before borders are more than clutter.
_ROOM_FOR_BORDERS, _ROOM_AMONG_SHADES = 3.0, 6.0
_ROOM_FOR_OUTLINE = 6
# The most by which a channel differs between two colours that need a line to part them.
_ALIKE = 12


def draw_region_map(figure: RegionMap, width: int, height: int, look: Look) -> list[Line]:
    graph, plain = figure.graph, look.depth == "none"
    values, colouring = sites.shading(figure, look)
    levels = np.full(graph.n_sites, BLANK) if colouring is None else colouring.levels(values)
    selected = None if figure.selected is None else graph.index(figure.selected)
    entries = [] if colouring is None else colouring.legend(width)
    if colouring is not None and (levels == BLANK).any():
        swatch = (_NO_DATA * 2, NO_COLOUR) if plain else ("■", palette.unshaded(look))
        entries.append(legend.entry(*swatch, "no data"))
    entries.append(sites.marked_entry("●", figure.marked_label))
    if selected is not None:
        name, longest = sites.full_name(graph, selected), sites.name_room(graph)
        entries.append(sites.selected_entry(name, values[selected], colouring, longest))

    title = legend.title_lines(figure.title, width, look)
    # The caption depends on the size of the map, and that on the room that the caption leaves.
    key_rows = len(legend.legend_lines(entries, width, height, look))
    while True:
        cells = map_cells(map_shape(graph), max(height - len(title) - key_rows, 2), width)
        key = legend.captioned(entries, _caption(cells, plain), width, height, look)
        if len(key) <= key_rows:
            break
        key_rows = len(key)

    canvas = Canvas(*cells.main.shape)
    if plain:
        colours = np.full(graph.n_sites + 1, NO_COLOUR)
        _shade(canvas, cells, levels, colouring)
    else:
        table = np.append([] if colouring is None else colouring.colours, palette.unshaded(look))
        colours = np.append(table.astype(np.int64)[levels], NO_COLOUR)
        room = _ROOM_AMONG_SHADES if isinstance(colouring, Gradient) else _ROOM_FOR_BORDERS
        _colour(canvas, cells, colours, borders=cells.cells_per_region >= room)
    canvas.picks[:] = np.where(cells.main == SEA, cells.front, cells.main)
    if selected is not None and not plain:
        _outline(canvas, cells, selected, colours)
    for region in map(graph.index, figure.marked):
        _mark(canvas, cells, region, "●", colours, BOLD)
    if selected is not None:
        # In reverse, the mark would melt into a solid shade.
        solid = plain and chr(canvas.glyphs[tuple(cells.homes[selected])]) in "▓█"
        _mark(canvas, cells, selected, sites.SELECTED, colours, BOLD if solid else BOLD | REVERSE)
    return [*title, *canvas.lines(figure.picks, graph.ids), *key]


def _caption(cells: MapCells, plain: bool) -> str:
    shown = cells.main if plain else np.append(cells.front, cells.back)
    count = len(cells.homes)
    hidden = count - len(np.unique(shown[shown != SEA]))
    return f"{hidden:,} of {count:,} too small to show" if hidden else ""


def _colour(canvas: Canvas, cells: MapCells, colours: Integers, *, borders: bool) -> None:
    canvas.glyphs[:] = _QUADRANTS[cells.quadrants]
    canvas.ink[:], canvas.paper[:] = colours[cells.front], colours[cells.back]
    if not borders:
        return
    channels = colours[:, None] >> np.array([16, 8, 0]) & 255

    def alike(one: Integers, other: Integers) -> Booleans:
        return np.asarray(np.abs(channels[one] - channels[other]).max(axis=-1) <= _ALIKE)

    # A cell has two colours, so only one whose regions look alike has any left for a line.
    patterns = cells.borders(alike)
    lined = (patterns > 0) & (cells.back != SEA) & alike(cells.front, cells.back)
    fills = colours[cells.main[lined]]
    canvas.glyphs[lined], canvas.paper[lined] = dots.BRAILLE + patterns[lined], fills
    canvas.ink[lined] = [palette.line_on(fill) for fill in fills.tolist()]


def _shade(
    canvas: Canvas, cells: MapCells, levels: Integers, colouring: Categories | Gradient | None
) -> None:
    if colouring is None:
        lines = cells.coast | cells.borders(np.not_equal)
        canvas.glyphs[:] = np.where(lines > 0, dots.BRAILLE + lines, SPACE)
        return
    shades = np.append(codes(colouring.glyphs + _NO_DATA)[levels], SPACE)
    canvas.glyphs[:] = shades[cells.main]


def _outline(canvas: Canvas, cells: MapCells, region: int, colours: Integers) -> None:
    """Each neighbour keeps its home cell, so that a small one is not painted over."""
    patterns = cells.outline(region)
    if np.count_nonzero(patterns) < _ROOM_FOR_OUTLINE:
        return
    lined = (patterns > 0) & (cells.main != SEA)
    lined[tuple(cells.homes.T)] = False
    canvas.glyphs[lined] = dots.BRAILLE + patterns[lined]
    canvas.paper[lined] = colours[cells.main[lined]]
    canvas.ink[lined] = palette.contrasting(int(colours[region]))
    canvas.emphasis[lined] = BOLD


def _mark(
    canvas: Canvas, cells: MapCells, region: int, glyph: str, colours: Integers, emphasis: int
) -> None:
    row, column = cells.homes[region].tolist()
    canvas.paper[row, column], canvas.picks[row, column] = colours[region], region
    canvas.write(row, column, glyph, palette.contrasting(int(colours[region])), emphasis=emphasis)
