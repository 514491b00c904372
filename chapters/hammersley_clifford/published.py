"""What the book's chapter 3 and §6.2 to §6.5 state."""

import numpy as np

from chapters.published import Published
from engine.brook import StateSpace
from engine.graphs import lattice, load_graph
from engine.hammersley_clifford import besag_expansion, factorize, gibbs_joint, load_joint
from engine.hammersley_clifford.densities import expand_density
from engine.hammersley_clifford.potentials import ising_energy, when_all_on
from engine.hammersley_clifford.series import between


def _normal_functions() -> list[float]:
    found = expand_density("exp(-(x^2 + y^2 - 2 rho x y)/(2(1 - rho^2)))", rho=0.6)
    return [size for g in found.functions for size in (g.polynomial or {}).values()]


def _triangle_term() -> str:
    pairs = [("x1", "x2"), ("x2", "x3"), ("x1", "x3")]
    joint = gibbs_joint(StateSpace.binary(3), dict.fromkeys(pairs, np.eye(2)))
    return "not zero" if besag_expansion(joint).table[1, 1, 1] else "zero"


def _moussouris() -> str:
    result = factorize(load_joint("moussouris"), graph=load_graph("ring:4"))
    markov = "Markov" if result.markov else "not Markov"
    return f"{markov}, {'a' if result.factorizes else 'no'} product over cliques"


def _extra_edges() -> str:
    grid, space = lattice(4, 4), StateSpace.binary(16)
    sets = [*grid.maximal_cliques, ("6", "7", "11"), ("6", "10", "11")]
    potentials = when_all_on(dict.fromkeys(sets, -1))
    found = [(a[1:], b[1:]) for a, b in factorize(gibbs_joint(space, potentials)).edges]
    return ", ".join("–".join(edge) for edge in found if not grid.has_edge(*edge))


def _unlike_pair() -> float:
    space, energy = ising_energy(load_graph("path:2"), alpha=0, beta=0.5)
    return float(-energy[space.locate((1, -1))] / (1 * -1))


RESULTS = [
    Published(
        id="hammersley-clifford.grid-degrees",
        source="Book §3.2",
        what=(
            "Neighbours of a corner, a side and an inner site at order 1; an inner site at order 2."
        ),
        printed=[2, 3, 4, 8],
        compute=lambda: [*np.unique(lattice(5, 5).degrees), lattice(5, 5, order=2).degrees.max()],
    ),
    Published(
        id="hammersley-clifford.largest-cliques",
        source="Book §3.2, figure 3.6",
        what="The size of a grid's largest clique, at orders 1 and 2.",
        printed=[2, 4],
        compute=lambda: [len(lattice(5, 5, order=order).cliques()[-1]) for order in (1, 2)],
    ),
    Published(
        id="hammersley-clifford.two-sided-variance",
        source="Book (3.3.1)",
        what="The variance of an AR(1) value given all the others, for φ = 0.5 and σ² = 2.",
        printed=0.8,
        corrected=1.6,
        reason="The factor σ² is missing.",
        compute=lambda: between(0, 0, phi=0.5, sigma2=2)[1],
    ),
    Published(
        id="hammersley-clifford.normal-functions",
        source="Book Example 6.2.1",
        what="The slopes of the two single G functions, and the pair's G, at ρ = 0.6.",
        printed=[-0.78125, -0.78125, 0.9375],
        compute=_normal_functions,
    ),
    Published(
        id="hammersley-clifford.silent-clique",
        source="Book Theorem 6.3.1",
        what="The G of a triangle, in a field that has only its three pair potentials.",
        printed="not zero",
        corrected="zero",
        reason="Being a clique allows a G, but does not require one.",
        compute=_triangle_term,
    ),
    Published(
        id="hammersley-clifford.moussouris",
        source="Book §6.4, after Moussouris (1974)",
        what="Eight equally likely configurations on a ring of four sites.",
        printed="Markov, no product over cliques",
        compute=_moussouris,
    ),
    Published(
        id="hammersley-clifford.extra-edge",
        source="Book Example 6.5.1",
        what="The edge that terms in x₆x₇x₁₁ and x₆x₁₀x₁₁ add to a 4×4 grid.",
        printed="6–11",
        compute=_extra_edges,
    ),
    Published(
        id="hammersley-clifford.unlike-pair",
        source="Book Example 6.5.1",
        what="Gᵢⱼ(1, −1) in the Ising model with β = 0.5.",
        printed=-0.5,
        corrected=0.5,
        reason="The product xᵢxⱼ in front of G already carries the sign.",
        compute=_unlike_pair,
    ),
]
