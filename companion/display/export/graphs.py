"""Networks, maps and matrices on matplotlib axes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, PathPatch
from matplotlib.path import Path
from matplotlib.transforms import ScaledTranslation

from chapters.figures import MatrixPattern, Network, RegionMap
from companion.display.drawing import palette, sites
from companion.display.drawing.colouring import BLANK, Categories, Gradient
from companion.display.drawing.geometry import map_shape, site_points
from companion.display.export.colours import PAPER, Key, explain, html
from companion.display.export.plots import HALO, MANY, mark_points, whole_numbers
from companion.display.lines import clean, shorten
from companion.display.numbers import brief
from companion.display.pictures.matrix import entries_of, labels_of, matrix_colouring, matrix_levels
from companion.display.pictures.network import MOST_EDGES, MOST_LABELLED
from companion.display.pictures.network_edges import EdgeGroup, edge_groups
from engine.arrays import Booleans, Floats

_MOST_PIXELS = 400
_UNSHADED = 0xD8D8D8


def plot_region_map(axes: Axes, figure: RegionMap) -> None:
    graph, shape = figure.graph, map_shape(figure.graph)
    values, colouring = sites.shading(figure, PAPER)
    fills = _fills(values, colouring)
    rings = iter(np.split(shape.points, np.cumsum(shape.ring_sizes)[:-1]))
    outlines = [
        Path.make_compound_path(
            *(_ring(next(rings), hole=k > 0) for part in region.polygons for k in range(len(part)))
        )
        for region in graph.regions or ()
    ]
    line = 0.6 if graph.n_sites <= 150 else 0.2
    colours = [html(fill) for fill in fills]
    axes.add_collection(PathCollection(outlines, facecolors=colours, edgecolors="white", lw=line))
    key: Key = []
    if colouring is not None and (blank := np.flatnonzero(colouring.levels(values) == BLANK)).size:
        missing = Path.make_compound_path(*(outlines[index] for index in blank))
        hatched = PathPatch(missing, facecolor="white", edgecolor="0.4", hatch="/////", lw=line)
        key.append((axes.add_patch(hatched), "no data"))
    marked = [tuple(shape.centres[graph.index(site)]) for site in figure.marked]
    key.append((mark_points(axes, marked), figure.marked_label))
    if figure.selected is not None:
        index = graph.index(figure.selected)
        rim = PathPatch(outlines[index], fill=False, edgecolor="black", lw=1.6, zorder=3)
        key.append((axes.add_patch(rim), sites.full_name(graph, index)))
    axes.set(xlim=(0, shape.size[0]), ylim=(0, shape.size[1]), aspect="equal")
    axes.set_axis_off()
    explain(axes, colouring, key)


def _ring(points: Floats, *, hole: bool) -> Path:
    """Matplotlib leaves a hole only if it runs the opposite way to the ring around it."""
    x, y = points.T
    clockwise = (x[:-1] * y[1:] - x[1:] * y[:-1]).sum() < 0
    return Path(points if clockwise == hole else points[::-1], closed=True)


def _fills(values: Floats, colouring: Categories | Gradient | None) -> list[int]:
    if colouring is None:
        return [_UNSHADED] * len(values)
    return list(np.append(colouring.colours, _UNSHADED)[colouring.levels(values)].tolist())


def plot_network(axes: Axes, figure: Network) -> None:
    graph = figure.graph
    axes.set_axis_off()
    points = site_points(graph) if graph.n_edges <= MOST_EDGES else None
    if points is None:
        axes.text(0, 0.9, f"{graph.n_sites:,} sites and {graph.n_edges:,} edges are too many.")
        return
    labelled = graph.n_sites <= MOST_LABELLED
    key: Key = [
        (_plot_edges(axes, points, group, labelled), group.label)
        for group in edge_groups(figure, PAPER)
    ]
    values, colouring = sites.shading(figure, PAPER)
    fills = _fills(values, colouring)
    size = float(np.clip(5000 / graph.n_sites, 4, 420))
    colours = [html(fill) for fill in fills]
    axes.scatter(points[:, 0], points[:, 1], s=size, c=colours, ec="0.3", lw=0.5, zorder=3)
    chosen = [] if figure.selected is None else [figure.selected]
    name = "".join(sites.full_name(graph, graph.index(site)) for site in chosen)
    for ids, marker, label in ((figure.marked, "o", figure.marked_label), (chosen, "s", name)):
        x, y = points[[graph.index(site) for site in ids]].T
        axes.scatter(x, y, s=1.5 * size + 20, marker=marker, fc="none", ec="black", zorder=4)
        key.append((Line2D([], [], ls="", marker=marker, mfc="none", mec="black", ms=9), label))
    lift = (0.6 * size**0.5 + 4) / 72
    notes = {graph.index(site): note for site, note in figure.notes.items()}
    for index, (x, y) in enumerate(points.tolist()):
        text = shorten(clean(graph.ids[index]), 18) if labelled else ""
        if 0 < len(text) <= 3:
            ink, points_high = html(palette.contrasting(fills[index])), min(9, size**0.5 / 1.8)
            axes.text(x, y, text, ha="center", va="center_baseline", color=ink, size=points_high)
            text = ""
        if text := f"{text} {clean(notes.get(index, ''))}".strip():
            above = axes.transData + ScaledTranslation(0, lift, axes.figure.dpi_scale_trans)
            axes.text(x, y, text, ha="center", transform=above, path_effects=HALO, zorder=5)
    margin = 0.08 * (np.ptp(points, axis=0).max() or 1.0) if graph.n_sites <= 25 else 0.0
    axes.update_datalim([points.min(axis=0) - margin, points.max(axis=0) + margin])
    axes.set_aspect("equal", adjustable="datalim")
    axes.autoscale_view()
    explain(axes, colouring, key)


def _plot_edges(axes: Axes, points: Floats, group: EdgeGroup, bend: bool) -> Line2D:
    colour, (on, off) = html(group.colour), group.pen.dash
    dashes = (0, (on, off) if off else ())
    width = (2.4 if group.pen.thick else 1.1) * (1 if bend else 0.5)
    ends = points[group.pairs]
    bent = _runs_through_a_site(points, ends) if bend else np.zeros(len(ends), dtype=bool)
    lines = LineCollection(list(ends[~bent]), colors=colour, linewidths=width, linestyles=[dashes])
    lines.set_rasterized(len(ends) > MANY)
    axes.add_collection(lines)
    for start, end in ends[bent].tolist():
        arc = FancyArrowPatch(start, end, arrowstyle="-", connectionstyle="arc3,rad=-0.22")
        arc.set(color=colour, linewidth=width, linestyle=dashes, zorder=2)
        axes.add_patch(arc)
    return Line2D([], [], color=colour, linewidth=width, linestyle=dashes)


def _runs_through_a_site(points: Floats, ends: Floats) -> Booleans:
    step, offsets = ends[:, 1] - ends[:, 0], points[:, None] - ends[:, 0]
    along = (offsets * step).sum(axis=2) / np.maximum((step**2).sum(axis=1), 1e-300)
    aside = np.linalg.norm(offsets - along[..., None] * step, axis=2)
    between = (along > 1e-6) & (along < 1 - 1e-6)
    return np.asarray((between & (aside < 0.015 * np.ptp(points, axis=0).max())).any(axis=0))


def plot_matrix(axes: Axes, figure: MatrixPattern) -> None:
    entries = entries_of(figure)
    size, colouring = entries.size, matrix_colouring(figure, entries, PAPER)
    if not size:
        return
    block = -(-size // _MOST_PIXELS)
    grid = entries.pooled(block)
    levels = matrix_levels(grid, colouring)
    table = np.array([palette.channels(colour) for colour in [*colouring.colours, palette.WHITE]])
    far = len(grid) * block + 0.5
    axes.imshow(table.astype(np.uint8)[levels], extent=(0.5, far, far, 0.5), interpolation="none")
    axes.spines[:].set_visible(True)
    axes.xaxis.tick_top()
    for axis in (axes.xaxis, axes.yaxis):
        if size <= 30:
            labels = labels_of(figure, size, 12)
            upright = axis is axes.xaxis and max(map(len, labels)) * size > 40
            axis.set_ticks(range(1, size + 1), labels, rotation=90 * upright, size=8)
        else:
            axis.set_major_locator(whole_numbers())
    if figure.signed and size <= 10:
        for row, column in np.argwhere(levels != BLANK).tolist():
            ink = html(palette.contrasting(int(colouring.colours[levels[row, column]])))
            text = brief(grid[row, column], 2)
            axes.text(column + 1, row + 1, text, ha="center", va="center", color=ink, size=7)
    rule = "the largest" if figure.signed else "a dot for any"
    axes.set_xlabel(entries.summary + (f"\n{rule} in each {block}×{block} block" * (block > 1)))
    explain(axes, colouring, [])
