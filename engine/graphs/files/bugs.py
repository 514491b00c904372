"""WinBUGS: `num` counts each site's neighbours, and `adj` lists them all in turn."""

import re
import textwrap

from engine.errors import InputError
from engine.formats.remarks import shown
from engine.graphs.files.links import Links, note_ignored_weights
from engine.graphs.files.words import numbered_neighbours
from engine.graphs.graph import Graph

_ASSIGNED = r"""(?<![\w.])["'`]?{}["'`]?\s*(?:=|<-)\s*"""
_WHOLE = re.compile(r"([0-9]{1,9})(?:L|\.0*)?|[0-9]\.[0-9]+[eE]\+?0?[0-8]")


def looks_like(text: str) -> bool:
    return "(" in text and bool(re.search(_ASSIGNED.format("(?:adj|num)"), text, re.IGNORECASE))


def parse(text: str, source: str) -> Links:
    text = re.sub(r"#.*", "", text)
    counts, neighbours = (_whole_numbers(text, name, source) for name in ("num", "adj"))
    if sum(counts) != len(neighbours):
        raise InputError(
            f"{source}: num adds up to {sum(counts):,}, but adj lists {len(neighbours):,} "
            "neighbours. Correct one of them."
        )
    if set(_vector(text, "weights") or ()) - {"1", "1L", "1.0"}:
        note_ignored_weights(source)
    ids = [str(site) for site in range(1, len(counts) + 1)]
    owners = (site for site, count in zip(ids, counts, strict=True) for _ in range(count))
    return Links(ids, list(zip(owners, map(str, neighbours), strict=True)))


def _vector(text: str, name: str) -> list[str] | None:
    match = re.search(_ASSIGNED.format(name) + r"(?:c\s*\(([^()]*)\)|(\d+)\b)", text, re.IGNORECASE)
    return (match[1] or match[2] or "").replace(",", " ").split() if match else None


def _whole_numbers(text: str, name: str, source: str) -> list[int]:
    words = _vector(text, name)
    if words is None:
        raise InputError(
            f"{source} has no complete {name} = c(...). A WinBUGS graph needs both num and adj."
        )
    for word in words:
        # R2WinBUGS writes 3 as 3.00000E+00.
        if not _WHOLE.fullmatch(word) or not float(word.rstrip("L")).is_integer():
            raise InputError(f"{source}: {shown(word)} in {name} is not a whole number. Fix it.")
    return [int(float(word.rstrip("L"))) for word in words]


def render(graph: Graph) -> str:
    lists = numbered_neighbours(graph)
    counts = textwrap.fill(", ".join(str(len(others)) for others in lists))
    neighbours = ",\n".join(", ".join(map(str, others)) for others in lists if others)
    return (
        f"list(num = c(\n{counts}\n),\nadj = c(\n{neighbours}\n),\n"
        f"sumNumNeigh = {2 * graph.n_edges})\n"
    )
