from itertools import combinations
from typing import Annotated

import numpy as np

from chapters.controls import GraphChoice, SiteSet
from chapters.figures import Cell, Edges, Frame, Network, Note, Table, Verdict
from chapters.graph_settings import chosen_graph, chosen_sites
from chapters.hammersley_clifford.notation import braced, monomial
from chapters.hammersley_clifford.settings import EDITS, shades
from chapters.labs import lab
from engine.errors import InputError
from engine.hammersley_clifford.potentials import random_field
from engine.wording import fixed

_GRAPHS = ["book-six", "ring:4", "grid:3x3", "grid:3x3:2", "complete:4"]


@lab()
def pair_off(
    graph: Annotated[str, GraphChoice("graph", "Up to 10 sites", _GRAPHS)] = _GRAPHS[0],
    sites: Annotated[str, SiteSet("set C", "Two to five sites; type or click them")] = "1 2 3 5",
    edits: Annotated[str, EDITS] = "",
    *,
    rng: np.random.Generator,
) -> Frame:
    """The proof at work on a random Markov field: the sum for a set's G, taken in pairs."""
    chosen = chosen_graph(graph, edits, most_sites=10)
    members = chosen_sites(chosen, sites)
    if len(members) > 5:
        raise InputError("That set would need a long table. Choose up to five sites.")
    gaps = [pair for pair in combinations(members, 2) if not chosen.has_edge(*pair)]
    picture = Network(
        "The graph",
        chosen,
        shades(chosen, members),
        categories={0: "in C"},
        edges=[Edges("not neighbours", gaps[:1], "absent")] if gaps else [],
        picks="sites",
    )
    if len(members) < 2:
        return Frame([picture, Note("Choose two or more sites for C.")], {"g": None})
    i, j = gaps[0] if gaps else members[:2]
    joint, rest = random_field(chosen, rng=rng), [site for site in members if site not in (i, j)]

    def log_odds(*ones: str) -> float:
        on, off = (joint.probability({**dict.fromkeys(ones, 1), i: state}) for state in (1, 0))
        return round(float(np.log(on / off)), 9) + 0.0

    rows: list[list[Cell]] = []
    total = 0.0
    for size in range(len(rest) + 1):
        for part in combinations(rest, size):
            on, off, sign = log_odds(*part, j), log_odds(*part), (-1) ** (len(rest) - size)
            rows.append([" ".join(part) or "none", "+" if sign > 0 else "−", on, off, on - off])
            total += sign * (on - off)
    columns = ["ones", "sign", f"{monomial([j])} = 1", f"{monomial([j])} = 0", "gap"]
    if gaps:
        detail = f"Site {i} ignores site {j}, so every gap is 0, and so is their signed sum G."
        verdict = Verdict("no", f"{braced(members)} is no clique.", detail)
    else:
        detail = f"The gaps are free. Here their signed sum is G = {fixed(total, 1)}."
        verdict = Verdict("yes", f"{braced(members)} is a clique.", detail)
    return Frame(
        [picture, Table(f"Log-odds at site {i}", columns, rows, decimals=1), verdict],
        {"clique": not gaps, "g": round(total, 9) + 0.0},
    )
