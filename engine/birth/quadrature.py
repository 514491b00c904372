"""Integrals over the window, by Gauss–Legendre rules on panels."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.birth.model import BirthModel
from engine.birth.pattern import Pattern
from engine.errors import InputError

MOST_NODES = 1 << 20

_ABSCISSAE, _WEIGHTS = np.polynomial.legendre.leggauss(4)
# Nodes by dimension, for one evaluation and for the thousands that a sampler makes.
_FINE = {1: (64, 8192), 2: (1024, 65536)}
_ROUGH = {1: (64, 1024), 2: (256, 2304)}
_MOST_CORNERS = 500
_BLOCK_CELLS = 100_000


@dataclass(frozen=True, eq=False)
class Rule:
    """The integral of f is about Σ weights · f(nodes)."""

    nodes: Floats
    weights: Floats

    def __len__(self) -> int:
        return len(self.weights)

    def blocks(self, rows: int) -> Iterator["Rule"]:
        """Pieces small enough that a table with so many rows stays in the processor's cache."""
        step = max(16, _BLOCK_CELLS // max(rows, 1))
        for start in range(0, len(self), step):
            yield Rule(self.nodes[start : start + step], self.weights[start : start + step])


def suggested_nodes(pattern: Pattern, model: BirthModel, *, rough: bool = False) -> int:
    """Two nodes for each offset/power, the distance over which the kernel falls by a factor e."""
    fewest, most = (_ROUGH if rough else _FINE)[pattern.window.dimension]
    wanted = np.prod(2 * pattern.window.sides * max(model.power, 1) / model.offset)
    return int(np.clip(wanted, fewest, most))


def make_rule(
    pattern: Pattern, model: BirthModel, nodes: int | None = None, *, rough: bool = False
) -> Rule:
    """About `nodes` nodes on equal panels.

    The rate has a corner at every point. On a line, unless `rough`, the panels are cut there
    too, which takes the error down to that of a smooth integrand.
    """
    if nodes is None:
        nodes = suggested_nodes(pattern, model, rough=rough)
    if not 4 <= nodes <= 4 * MOST_NODES:
        raise InputError(f"Give from 4 to {MOST_NODES:,} quadrature nodes, not {nodes:,}.")
    window = pattern.window
    width = len(_WEIGHTS) * (window.size / nodes) ** (1 / window.dimension)
    panels = np.clip(np.ceil(window.sides / width - 1e-9), 1, nodes).astype(int)
    cuts = [np.linspace(*ends, n + 1) for ends, n in zip(window.ranges, panels, strict=True)]
    if window.dimension == 1 and not rough and len(pattern) <= _MOST_CORNERS:
        cuts = [np.union1d(cuts[0], pattern.positions)]
    places, weights = zip(*map(_on_panels, cuts), strict=True)
    return Rule(
        np.column_stack([grid.ravel() for grid in np.meshgrid(*places)]),
        np.prod(np.meshgrid(*weights), axis=0).ravel(),
    )


def _on_panels(cuts: Floats) -> tuple[Floats, Floats]:
    half = np.diff(cuts)[:, None] / 2
    return (cuts[:-1, None] + half * (1 + _ABSCISSAE)).ravel(), (half * _WEIGHTS).ravel()


def crowding_blocks(
    points: Floats, model: BirthModel, rule: Rule
) -> Iterator[tuple[Floats, Floats]]:
    """For each block of nodes, the crowding after 0, 1, …, n births (rows), and the weights."""
    for block in rule.blocks(len(points)):
        table = np.zeros((len(points) + 1, len(block)))
        np.cumsum(model.influence(points, block.nodes), axis=0, out=table[1:])
        yield table, block.weights


def total_rates(points: Floats, model: BirthModel, rule: Rule) -> Floats:
    """Λ₀, …, Λₙ: the birth rate integrated over the window, as the points arrive in this order."""
    totals = np.zeros(len(points) + 1)
    with np.errstate(over="ignore"):
        for crowding, weights in crowding_blocks(points, model, rule):
            crowding *= model.strength
            totals += np.einsum("kq,q", np.exp(crowding, out=crowding), weights)
        return model.rate * totals
