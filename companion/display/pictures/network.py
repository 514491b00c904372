"""Sites and edges: labelled boxes while they fit, and dots after that."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from rich.cells import cell_len

from chapters.figures import Network
from companion.display.drawing import legend, palette, sites
from companion.display.drawing.canvas import BOLD, REVERSE, Canvas
from companion.display.drawing.colouring import BLANK, Categories, Gradient
from companion.display.drawing.geometry import site_points
from companion.display.drawing.palette import NO_COLOUR
from companion.display.lines import clean, shorten, wrap
from companion.display.look import Line, Look
from companion.display.pictures.network_edges import EdgeGroup, draw_edges, edge_groups
from companion.display.pictures.network_places import Places, separated, spread, wraps_of
from engine.arrays import Floats, Integers

MOST_LABELLED = 64
MOST_EDGES = 50_000
_LONGEST_NOTE = 10


@dataclass(frozen=True)
class _Sites:
    """How each site is to look."""

    figure: Network
    look: Look
    values: Floats
    colouring: Categories | Gradient | None
    levels: Integers
    marked: frozenset[int]
    selected: int | None
    notes: dict[int, str]

    def colour(self, site: int) -> int:
        if self.look.depth == "none":
            return NO_COLOUR
        if self.colouring is not None and self.levels[site] != BLANK:
            return int(self.colouring.colours[self.levels[site]])
        if self.colouring is None and site == self.selected:
            return palette.role_colour(self.look, "accent")
        if self.colouring is None and site in self.marked:
            return palette.HIGH_STATE
        return palette.unshaded(self.look)

    def shade(self, site: int) -> str:
        """The glyph that stands in for the colour."""
        if self.look.depth != "none" or self.colouring is None:
            return ""
        return (self.colouring.glyphs + " ")[self.levels[site]]

    def box(self, site: int, label: str, padded: bool) -> tuple[str, str]:
        """The part in the site's colour, and the note that follows it."""
        if not padded:
            return f"{label}{self.shade(site)}{'*' * (site in self.marked)}", self.notes.get(
                site, ""
            )
        sides = "()" if self.look.depth == "none" else "  "
        sides = "[]" if site == self.selected else "**" if site in self.marked else sides
        return f"{sides[0]}{label}{self.shade(site)}{sides[1]}", self.notes.get(site, "")

    def emphasis(self, site: int) -> int:
        # Without values, a colour of its own already sets the selected site apart.
        needed = self.look.depth == "none" or self.colouring is not None
        return BOLD | REVERSE if site == self.selected and needed else BOLD


def draw_network(figure: Network, width: int, height: int, look: Look) -> list[Line]:
    graph = figure.graph
    title = legend.title_lines(figure.title, width, look)
    points = site_points(graph) if graph.n_edges <= MOST_EDGES else None
    if points is None:
        excuse = f"{graph.n_sites:,} sites and {graph.n_edges:,} edges are too many to draw."
        return title + wrap(excuse, width, look.style("muted"))
    looks, groups = _sites_of(figure, look), edge_groups(figure, look)
    entries = [] if looks.colouring is None else looks.colouring.legend(width)
    entries += [group.entry for group in groups]
    caption = "edges wrap round" if any(wraps_of(graph)) else ""

    key = legend.captioned([*entries, *_entries(looks, True)], caption, width, height, look)
    size = (max(height - len(title) - len(key), 2), width)
    if labelled := _labelled(looks, points, size):
        canvas, (places, boxes) = Canvas(*size), labelled
        draw_edges(canvas, figure, groups, places, bend=True)
        _draw_boxes(canvas, looks, places, boxes)
    else:
        entries += _entries(looks, False)
        key = legend.captioned(entries, _count(figure, caption, True), width, height, look)
        canvas = Canvas(max(height - len(title) - len(key), 2), width)
        overlap = _draw_unlabelled(canvas, looks, points, groups)
        key = legend.captioned(entries, _count(figure, caption, overlap), width, height, look)
    canvas.trim()
    return [*title, *canvas.lines(figure.picks, graph.ids), *key]


def _sites_of(figure: Network, look: Look) -> _Sites:
    graph = figure.graph
    values, colouring = sites.shading(figure, look)
    return _Sites(
        figure,
        look,
        values,
        colouring,
        np.full(graph.n_sites, BLANK) if colouring is None else colouring.levels(values),
        frozenset(map(graph.index, figure.marked)),
        None if figure.selected is None else graph.index(figure.selected),
        {graph.index(s): shorten(clean(text), _LONGEST_NOTE) for s, text in figure.notes.items()},
    )


def _count(figure: Network, caption: str, overlap: bool) -> str:
    count = f"{figure.graph.n_sites:,} sites" + (", some overlapping" if overlap else "")
    return f"{count}; {caption}" if caption else count


def _entries(looks: _Sites, labelled: bool) -> list[Line]:
    figure, graph, selected = looks.figure, looks.figure.graph, looks.selected
    shows = looks.colouring is None and looks.look.depth != "none"
    colour = palette.role_colour(looks.look, "warning") if shows else NO_COLOUR
    entries = [sites.marked_entry("*", figure.marked_label, colour)]
    # A box names the selected site well enough, unless it has a value or a longer name.
    if selected is not None and (not labelled or graph.names or looks.colouring):
        name, room = sites.full_name(graph, selected), sites.name_room(graph)
        value = looks.values[selected]
        entries.append(sites.selected_entry(name, value, looks.colouring, room))
    if not labelled:
        notes = looks.notes.items()
        entries += [legend.remark(f"{graph.ids[site]}: {note}", looks.look) for site, note in notes]
    return entries


def _labelled(
    looks: _Sites, points: Floats, size: tuple[int, int]
) -> tuple[Places, list[tuple[str, str]]] | None:
    """The longest labels that fit and still tell the sites apart."""
    graph = looks.figure.graph
    if graph.n_sites > MOST_LABELLED:
        return None
    ids = [clean(site) for site in graph.ids]
    lengths = dict.fromkeys(min(most, max(map(cell_len, ids))) for most in (18, 9, 6, 4))
    # Each way to place the boxes is (padded, nudged). A grid must not be nudged out of line.
    ways = [(True, False), (False, False), (False, True)]
    is_grid = graph.lattice is not None and graph.lattice.rows > 1
    for length, (padded, nudge) in product(lengths, ways[:2] if is_grid else ways):
        labels = [shorten(site, length) for site in ids]
        boxes = [looks.box(site, label, padded) for site, label in enumerate(labels)]
        widths = np.array([cell_len(body + note) for body, note in boxes])
        places = separated(spread(graph, points, widths, size), nudge=nudge)
        if places is not None and len(set(labels)) == len(labels):
            return places, boxes
    return None


def _draw_boxes(
    canvas: Canvas, looks: _Sites, places: Places, boxes: list[tuple[str, str]]
) -> None:
    note_colour = palette.role_colour(looks.look, "maths")
    for site, (body, note) in enumerate(boxes):
        row, start = int(places.cells[site, 0]), int(places.starts[site])
        colour, middle = looks.colour(site), start + cell_len(body)
        canvas.write(row, start, body, palette.contrasting(colour), emphasis=looks.emphasis(site))
        canvas.write(row, middle, note, note_colour)
        canvas.paper[row, start:middle] = colour
        canvas.picks[row, start : middle + cell_len(note)] = site


def _draw_unlabelled(
    canvas: Canvas, looks: _Sites, points: Floats, groups: list[EdgeGroup]
) -> bool:
    """Draw the sites as dots, and say whether any hides another."""
    graph, look = looks.figure.graph, looks.look
    widths = np.ones(graph.n_sites, dtype=np.int64)
    places = spread(graph, points, widths, (canvas.rows, canvas.columns))
    cells = places.cells
    ends = cells[graph.edges]
    hidden_edges = np.count_nonzero(np.abs(ends[:, 0] - ends[:, 1]).max(axis=1) < 2)
    # Dots would cover the very edges that are the point, so only the mesh is drawn.
    mesh = looks.colouring is None and hidden_edges > graph.n_edges / 3
    if mesh:
        places = spread(graph, points, widths, (2 * canvas.rows, 2 * canvas.columns))
        places, cells = replace(places, grain=(2, 1)), places.cells // 2
    ink = (
        palette.role_colour(look, "accent") if mesh else palette.faded(look, groups[0].colour, 0.7)
    )
    draw_edges(
        canvas, looks.figure, [replace(groups[0], colour=ink), *groups[1:]], places, bend=False
    )
    canvas.picks[tuple(cells.T)] = np.arange(len(cells))
    shown = canvas.picks[canvas.picks >= 0].tolist()
    chosen = [*looks.marked, *([] if looks.selected is None else [looks.selected])]
    for site in [*(np.flatnonzero(graph.degrees == 0).tolist() if mesh else shown), *chosen]:
        _draw_dot(canvas, looks, site, *cells[site].tolist())
    return len(shown) < len(cells)


def _draw_dot(canvas: Canvas, looks: _Sites, site: int, row: int, column: int) -> None:
    colour = looks.colour(site)
    canvas.picks[row, column] = site
    if site == looks.selected or site in looks.marked:
        glyph = sites.SELECTED if site == looks.selected else "*"
        canvas.paper[row, column] = colour
        canvas.write(row, column, glyph, palette.contrasting(colour), emphasis=looks.emphasis(site))
    elif looks.colouring is None:
        canvas.write(row, column, "●", palette.role_colour(looks.look, "accent"))
    else:
        glyph = "○" if looks.levels[site] == BLANK else looks.shade(site) or "●"
        canvas.write(row, column, glyph, colour)
