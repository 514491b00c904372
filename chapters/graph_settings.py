"""From the text of a lab's graph controls to a graph and its sites."""

import os
import re
from collections.abc import Sequence
from functools import lru_cache

from engine.errors import InputError
from engine.graphs import Graph, load_graph


def edge_ids(graph: Graph) -> list[tuple[str, str]]:
    return [(graph.ids[i], graph.ids[j]) for i, j in graph.edges]


def words(text: str) -> list[str]:
    """The sites of a `SiteSet`, or the pairs of an `EdgeEdits`."""
    return re.findall(r"[^\s,;{}]+", re.sub(r"\s*[-–−]\s*", "-", text))


def chosen_graph(text: str, edits: str = "", *, most_sites: int) -> Graph:
    """Kept between calls, so that a file is read and a spectrum is found once, not at each move."""
    try:
        changed_at = os.stat(os.path.expanduser(text)).st_mtime_ns  # noqa: PTH111, PTH116
    except (OSError, ValueError):
        changed_at = 0
    graph = _loaded(text, changed_at)
    if graph.n_sites > most_sites:
        raise InputError(
            f"{text} has {graph.n_sites:,} sites, and this lab takes up to {most_sites:,}. "
            "Choose a smaller graph."
        )
    return _edited(text, changed_at, tuple(words(edits))) if edits.strip() else graph


@lru_cache(maxsize=8)
def _loaded(text: str, changed_at: int) -> Graph:
    return load_graph(text)


@lru_cache(maxsize=8)
def _edited(text: str, changed_at: int, pairs: tuple[str, ...]) -> Graph:
    graph = _loaded(text, changed_at)
    for pair in pairs:
        graph = graph.toggle_edge(*_ends(pair, graph))
    return graph


def _ends(pair: str, graph: Graph) -> tuple[str, str]:
    cuts = [(pair[:at], pair[at + 1 :]) for at in range(1, len(pair) - 1) if pair[at] == "-"]
    if not cuts:
        sample = "-".join(graph.ids[:2])
        raise InputError(
            f"Cannot read the edge '{pair}'. Join two sites with a dash, as in {sample}."
        )
    # An id may have a dash of its own.
    return next((cut for cut in cuts if set(cut) <= set(graph.ids)), cuts[0])


def chosen_site(graph: Graph, text: str, *, prefer: Sequence[str] = ()) -> str:
    """The id of a typed site; if blank, of the first preferred one there is, or a central one."""
    if text:
        return graph.ids[graph.index(text)]
    if found := next((site for site in prefer if site in graph.ids), None):
        return found
    if (points := graph.positions) is None:
        return graph.ids[int(graph.degrees.argmax())]
    return graph.ids[int(((points - points.mean(axis=0)) ** 2).sum(axis=1).argmin())]


def chosen_sites(graph: Graph, text: str) -> list[str]:
    return list(dict.fromkeys(graph.ids[graph.index(word)] for word in words(text)))
