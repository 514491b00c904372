"""Controls and pictures that several labs share."""

from collections.abc import Sequence

from chapters.controls import EdgeEdits
from chapters.figures import Edges
from chapters.graph_settings import edge_ids
from engine.graphs import Graph

EDITS = EdgeEdits("edit", "Edges to add or remove, such as 1-3; or click their two ends", 12)


def changed_edges(before: Graph, after: Graph) -> list[Edges]:
    old, new = set(edge_ids(before)), set(edge_ids(after))
    changes = [Edges("added", sorted(new - old)), Edges("removed", sorted(old - new), "absent")]
    return [change for change in changes if change.pairs]


def shades(graph: Graph, *groups: Sequence[str]) -> list[float]:
    """The number of each site's group, or NaN for a site in none."""
    numbers = {site: float(number) for number, group in enumerate(groups) for site in group}
    return [numbers.get(site, float("nan")) for site in graph.ids]
