"""Controls that this chapter's labs share, and the graphs that they stand for."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated

from chapters.controls import Choice, EdgeEdits, GraphChoice, Slider, Value
from chapters.figures import Note
from chapters.gmrf.named_models import NamedField, island_remark, named_field
from chapters.graph_settings import chosen_graph, chosen_site
from engine.errors import InputError
from engine.gmrf.validation import settle_islands
from engine.graphs import Graph

MOST_SITES = 1_000
_MAPS = ("us48", "north-carolina", "boston", "grid:9x9", "grid:20x25", "torus:9x9", "book-curitiba")
_SMALL = (
    *("book-six", "book-house", "book-wheel", "book-curitiba"),
    *("path:5", "ring:5", "ring:6", "complete:4", "grid:3x3", "us48"),
)


@dataclass(frozen=True)
class _IslandChoice(Choice):
    def applies(self, values: Mapping[str, Value]) -> bool:
        # No suggested graph has an island, so the choice takes no room until it might matter.
        return values["graph"] not in _MAPS


Map = Annotated[str, GraphChoice("graph", "The map or lattice", _MAPS)]
SmallGraph = Annotated[str, GraphChoice("graph", "The graph to start from", _SMALL)]
Edits = Annotated[str, EdgeEdits("edges", "Click two sites, or type 1-6, to add or remove an edge")]
Islands = Annotated[
    str,
    _IslandChoice(
        "islands", "Sites without neighbours: independent, or left out", ("keep", "drop")
    ),
]
Rho = Annotated[float, Slider("ρ", "The weight of the neighbours' mean", -1.39, 1)]
Model = Annotated[str, Choice("model", "Conditional or simultaneous", ("car", "sar"))]
VARIANCE_HELP = "A SAR's errors have variance σ²/nᵢ (degree) or σ² (constant)"
Variance = Annotated[
    str, Choice("errors", VARIANCE_HELP, ("degree", "constant"), when={"model": ["sar"]})
]
PriorShare = Annotated[float, Slider("τ_b", "The prior's precision; the data's is 1 − τ_b", 0, 1)]


def lab_graph(
    text: str, islands: str = "keep", *, edits: str = "", most_sites: int = MOST_SITES
) -> tuple[Graph, list[Note]]:
    """The graph that is left, and a note on its islands if it had any."""
    whole = chosen_graph(text, edits, most_sites=most_sites)
    if not whole.islands:
        return whole, []
    graph = _without_islands(whole, id(whole)) if islands == "drop" else whole
    return graph, [Note(island_remark(whole.islands, kept=islands == "keep"))]


@lru_cache(maxsize=4)
def _without_islands(graph: Graph, identity: int) -> Graph:
    """Equal graphs may lie on different maps, hence `identity`."""
    return settle_islands(graph, 0, "drop")[0]


def autoregression(graph: Graph, model: str, rho: float, variance: str = "degree") -> NamedField:
    errors = {"variance": variance} if model == "sar" else {}
    return named_field(model, graph, {"rho": rho, "islands": "keep", **errors})


def chosen_pair(
    graph: Graph, first: str, second: str, *, prefer: tuple[str, str]
) -> tuple[str, str]:
    """Two sites. A blank second one is the preferred site, or else a neighbour of the first."""
    if graph.n_sites < 2:
        raise InputError("This graph has only one site. Choose a larger one.")
    one = chosen_site(graph, first, prefer=prefer[:1])
    usual = prefer[1:] if one == prefer[0] else ()
    others = [site for site in (*usual, *graph.neighbours(one), *graph.ids[:2]) if site != one]
    return one, chosen_site(graph, second, prefer=others)
