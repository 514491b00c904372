from typing import Annotated

import numpy as np

from chapters.controls import GraphChoice, SiteSet, Slider
from chapters.figures import Curves, Edges, Frame, Guide, Network, Note, Series
from chapters.graph_settings import chosen_graph, chosen_sites, edge_ids
from chapters.labs import lab
from engine.brook import Joint
from engine.hammersley_clifford.potentials import ising_energy
from engine.wording import number

_GRAPHS = ["path:6", "ring:6", "ring:5", "grid:3x3", "grid:4x4"]


@lab()
def energy_levels(
    graph: Annotated[str, GraphChoice("graph", "Up to 16 sites", _GRAPHS)] = _GRAPHS[0],
    up: Annotated[str, SiteSet("+1 at", "The sites at +1; type or click them", 14)] = "1 2 3",
    beta: Annotated[
        float, Slider("β", "A like pair has the energy −β, and an unlike pair β", -2, 2, 0.05)
    ] = 0.5,
) -> Frame:
    """Flip spins and watch the energy. Low energy is likely, but high energy has the numbers."""
    chosen = chosen_graph(graph, most_sites=16)
    space, unit = ising_energy(chosen, alpha=0, beta=1)
    joint, plus = Joint.from_log_weights(space, -beta * unit), chosen_sites(chosen, up)
    spins = [1 if site in plus else -1 for site in chosen.ids]
    levels = np.rint((unit.ravel() + chosen.n_edges) / 2).astype(int)
    mass, counts = np.bincount(levels, joint.p.ravel()), np.bincount(levels)
    unlike = [(a, b) for a, b in edge_ids(chosen) if (a in plus) != (b in plus)]
    energy, p = beta * float(unit[space.locate(spins)]), joint.probability(spins)
    log_z, axis = float(np.logaddexp.reduce(-beta * unit, axis=None)), np.arange(counts.size)
    series = [
        Series("probability", axis, mass, "bars"),
        Series("if β = 0", axis, counts / counts.sum(), "points"),
    ]
    note = Note(
        f"{chosen.n_edges - len(unlike)} like and {len(unlike)} unlike pairs: U = {number(energy)} "
        f"and f(x) = exp(−U)/Z = {number(p, 3)}, with Z = {np.exp(log_z):.5g}. All "
        f"{counts[len(unlike)]:,} such configurations together have {number(mass[len(unlike)], 3)}."
    )
    return Frame(
        [
            Network(
                "The configuration x",
                chosen,
                spins,
                categories={-1: "−1", 1: "+1"},
                edges=[Edges("unlike", unlike)],
                picks="up",
            ),
            Curves(
                "Energy levels", series, "unlike pairs", guides=[Guide("x", len(unlike), "this x")]
            ),
            note,
        ],
        {"energy": energy, "probability": p, "log_z": log_z, "levels": mass},
        {"unlike_pairs": axis, "configurations": counts, "p": mass},
    )
