"""Moran's I, with its mean and variance for regression residuals (Cliff and Ord, 1981)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import diags_array

from engine.arrays import Floats
from engine.errors import InputError
from engine.gmrf.validation import observations
from engine.graphs import Graph


@dataclass(frozen=True)
class Moran:
    """`expected`, `sd` and the two-sided `p_value` suppose independent normal errors."""

    statistic: float
    expected: float
    sd: float
    p_value: float


def morans_i(graph: Graph, values: ArrayLike, *, design: ArrayLike | None = None) -> Moran:
    """I = (n/S₀) eᵀWe / eᵀe, for W = D⁻¹A, whose entries add up to S₀.

    e is what least squares leaves of `values`, on the columns of `design` or else on a constant.
    Sites that are NaN are left out.

    >>> from engine.graphs import lattice
    >>> round(morans_i(lattice(2, 3), [1, 0, 1, 0, 1, 0]).statistic, 6)
    -1.0
    """
    field = observations(graph, values)
    columns = np.ones((len(field), 1)) if design is None else np.asarray(design, dtype=np.float64)
    if columns.ndim != 2 or len(columns) != len(field):
        raise InputError(f"Give the design a row for each of the {len(field):,} sites.")
    if (found := moran_if_any(graph, field, columns)) is None:
        raise InputError("Moran's I needs values that vary, and two neighbours that both have one.")
    return found


def moran_if_any(graph: Graph, values: Floats, design: Floats) -> Moran | None:
    known = ~np.isnan(values) & np.isfinite(design).all(axis=1)
    links = graph.adjacency if known.all() else graph.adjacency[known][:, known]
    freedom = int(known.sum()) - design.shape[1]
    if not links.nnz or freedom < 1:
        return None
    basis = np.linalg.qr(design[known])[0]
    left = values[known] - basis @ (basis.T @ values[known])
    if left @ left <= 1e-24 * (values[known] @ values[known]):
        return None
    degrees = np.diff(links.indptr)
    shares = 1 / np.maximum(degrees, 1)
    scale = len(left) / int(np.count_nonzero(degrees))
    weights = diags_array(shares) @ links
    statistic = scale * float(left @ (weights @ left) / (left @ left))
    # With U the symmetric part of W and M the residual maker: tr MU, and tr MUMU.
    pulled = (weights @ basis + weights.T @ basis) / 2
    inner = basis.T @ pulled
    whole = (shares @ (links @ shares) + shares**2 @ degrees) / 2
    first, second = -np.trace(inner), whole - 2 * (pulled**2).sum() + (inner**2).sum()
    expected = float(scale * first / freedom)
    variance = scale**2 * (2 * second + first**2) / (freedom * (freedom + 2)) - expected**2
    sd = math.sqrt(max(variance, 0))
    p_value = math.erfc(abs(statistic - expected) / sd / math.sqrt(2)) if sd > 1e-7 else 1.0
    return Moran(statistic, expected, sd, p_value)
