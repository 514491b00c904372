from typing import Annotated, Literal

import numpy as np

from chapters.controls import Choice, GraphChoice, Slider
from chapters.figures import Curves, Frame, Note, Series
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.arrays import Floats
from engine.brook import Joint
from engine.graphs import Graph
from engine.hammersley_clifford.potentials import binary_to_spins, ising_energy, spins_to_binary
from engine.wording import listed, number

_GRAPHS = ["grid:3x3", "torus:3x3", "path:3", "grid:4x4", "book-wheel"]
_MARKS: tuple[Literal["bars", "line", "dashed"], ...] = ("bars", "line", "dashed")
_STATES = {"±1": (-1, 1), "0/1": (0, 1)}


@lab()
def recode(
    graph: Annotated[str, GraphChoice("graph", "Up to 16 sites", _GRAPHS)] = _GRAPHS[0],
    coding: Annotated[
        str,
        Choice("coding", "Spins take α and β; a binary field takes a and b", ["spins", "binary"]),
    ] = "spins",
    alpha: Annotated[float, Slider("α or a", "The coefficient of each site", -3, 3, 0.1)] = 0.0,
    beta: Annotated[float, Slider("β or b", "The coefficient of each edge", -2, 2, 0.05)] = 0.4,
) -> Frame:
    """One model in both codings, beside what you get by copying its coefficients across."""
    chosen = chosen_graph(graph, most_sites=16)
    degrees = chosen.degrees
    if coding == "spins":
        own, other, (fields, pair) = "±1", "0/1", spins_to_binary(degrees, alpha=alpha, beta=beta)
    else:
        own, other, (fields, pair) = "0/1", "±1", binary_to_spins(degrees, a=alpha, b=beta)
    laws = {
        f"in {own}": _law_of_ones(chosen, own, alpha, beta),
        f"translated to {other}": _law_of_ones(chosen, other, fields, pair),
        f"copied to {other}": _law_of_ones(chosen, other, alpha, beta),
    }
    ones = np.arange(chosen.n_sites + 1)
    series = [Series(name, ones, laws[name], mark) for name, mark in zip(laws, _MARKS, strict=True)]
    by_degree = dict(sorted(zip(degrees.tolist(), fields.round(12).tolist(), strict=True)))
    cases = [f"{number(field)} with {degree}" for degree, field in by_degree.items()]
    note = Note(
        f"In the {other} coding each edge has the coefficient {number(pair)}. A site's depends on "
        f"its number of neighbours: {listed(cases)}."
    )
    model, translated, copied = laws.values()
    return Frame(
        [Curves("How many sites are on", series, "sites at the upper value"), note],
        {"sites": dict(zip(chosen.ids, fields, strict=True)), "edge": pair},
        {"on": ones, "model": model, "translated": translated, "copied": copied},
    )


def _law_of_ones(graph: Graph, coding: str, alpha: float | Floats, beta: float) -> Floats:
    space, energy = ising_energy(graph, alpha=alpha, beta=beta, states=_STATES[coding])
    p = Joint.from_log_weights(space, -energy).p.ravel()
    return np.bincount(np.bitwise_count(np.arange(p.size)), p).astype(np.float64)
