"""Ways through a graph."""

from collections import deque
from collections.abc import Collection, Sequence

from engine.graphs import Graph


def open_path(
    graph: Graph, first: Sequence[str], second: Collection[str], *, given: Collection[str] = ()
) -> list[str] | None:
    """A shortest path between the two sets that avoids `given`, or None if it separates them."""
    waiting, seen = deque([site] for site in first), {*first, *given}
    while waiting:
        path = waiting.popleft()
        if path[-1] in second:
            return path
        fresh = [site for site in graph.neighbours(path[-1]) if site not in seen]
        seen.update(fresh)
        waiting.extend([*path, site] for site in fresh)
    return None


def boundary(graph: Graph, block: Collection[str]) -> list[str]:
    """The sites outside a block that have a neighbour inside it."""
    touched = {other for site in block for other in graph.neighbours(site)}
    return [site for site in graph.ids if site in touched and site not in block]
