"""Besag's G functions of a density that is given as a formula."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError
from engine.expressions import parse_expression
from engine.hammersley_clifford.transforms import subset_sums

VARIABLES = ("x", "y", "z", "w")

_RANGES = ((-2.0, 2.0), (0.0, 2.0), (0.0, 1.0))
# Uneven, so that no symmetry or period of the formula can hide a term.
_SHARES = np.array([0.03, 0.19, 0.31, 0.44, 0.63, 0.79, 0.96])
_DEGREE = 3
_NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class GFunction:
    """`polynomial` maps powers of the variables to coefficients, if G is a polynomial."""

    variables: tuple[str, ...]
    polynomial: Mapping[tuple[int, ...], float] | None


@dataclass(frozen=True)
class DensityExpansion:
    """`functions` are the G that are not zero on a grid of points within `interval`."""

    variables: tuple[str, ...]
    interval: tuple[float, float]
    functions: tuple[GFunction, ...]
    points: Floats
    diagonals: tuple[Floats, ...]


def expand_density(formula: str, **parameters: float) -> DensityExpansion:
    """Expand log f/f(0) for a density in x, y, z and w, which need not be normalised.

    `diagonals` holds each G with all its arguments equal, at `points`.

    >>> expand_density("exp(-x^2 - y^2 + x y)").functions[-1]
    GFunction(variables=('x', 'y'), polynomial={(0, 0): 1.0})
    """
    density = parse_expression(formula, variables=[*VARIABLES, *parameters])
    names = tuple(name for name in VARIABLES if name in density.variables)
    if not names:
        raise InputError("The density has no variable. Write it in x, y, z and w.")

    def logs(*values: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return np.log(density(**dict(zip(names, values, strict=True)), **parameters))

    if not np.isfinite(logs(*np.zeros(len(names)))):
        raise InputError(
            "The expansion divides by the density at the origin, which must be positive and "
            "finite. Shift the variables, as in x + 1 for x."
        )
    for low, high in _RANGES:
        nodes = low + (high - low) * _SHARES
        table = logs(*np.meshgrid(*[np.append(0, nodes)] * len(names), indexing="ij"))
        if np.isfinite(table).all():
            break
    else:
        raise InputError(
            "This density is zero or undefined somewhere between 0 and 1, so its logarithm has "
            "no expansion. Give one that is positive there."
        )
    terms = subset_sums(table, (0,) * len(names), sign=-1)
    points = np.linspace(nodes[0], nodes[-1], 60)
    functions, diagonals = [], []
    for size in range(1, len(names) + 1):
        for chosen in combinations(names, size):
            term = terms[tuple(slice(1, None) if name in chosen else 0 for name in names)]
            if np.abs(term).max() > _NEGLIGIBLE:
                functions.append(GFunction(chosen, _polynomial(term, nodes)))
                corners = (
                    (-1) ** (size - k) * logs(*(points * (name in part) for name in names))
                    for k in range(size + 1)
                    for part in combinations(chosen, k)
                )
                with np.errstate(all="ignore"):
                    diagonals.append(sum(corners) / points**size)
    return DensityExpansion(names, (low, high), tuple(functions), points, tuple(diagonals))


def _polynomial(term: Floats, nodes: Floats) -> dict[tuple[int, ...], float] | None:
    """The coefficients of G, which is the term over the product of its variables."""
    basis = nodes[:, None] ** np.arange(1, _DEGREE + 2)

    def along_each_axis(matrix: Floats, table: Floats) -> Floats:
        for _ in range(table.ndim):
            table = np.tensordot(table, matrix, axes=(0, 1))
        return table

    coefficients = along_each_axis(np.linalg.pinv(basis).astype(np.float64), term)
    if np.abs(along_each_axis(basis, coefficients) - term).max() > _NEGLIGIBLE:
        return None
    rounded = coefficients.round(7)
    powers = sorted(map(tuple, np.argwhere(rounded).tolist()), key=lambda p: (sum(p), p[::-1]))
    return {power: float(rounded[power]) for power in powers} or None
