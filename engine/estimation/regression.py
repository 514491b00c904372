"""The response and covariates on a standard scale, and the way back to the reader's units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Booleans, Floats
from engine.errors import InputError
from engine.formats.remarks import counted, quoted, shown
from engine.graphs import Graph

_RESERVED = ("alpha", "mu", "beta", "sigma2", "rho", "lambda", "phi")
# The share of a column's variance that the columns before it must leave.
_COLLINEAR = 1e-8


@dataclass(frozen=True, eq=False)
class Regression:
    """`columns` and `values` are standardised, with 0 for what is missing.

    The coefficients in the reader's units are `shift + back @ coefficients`, and `spread` is the
    unit of `values`.
    """

    names: tuple[str, ...]
    columns: Floats
    values: Floats
    shift: Floats
    back: Floats
    spread: float


def complete(size: int, columns: Sequence[Floats]) -> Booleans:
    """The sites at which none of these is missing."""
    return np.asarray(~np.isnan(sum(columns, np.zeros(size))))


def some_sites(graph: Graph, chosen: Booleans) -> str:
    """`3 sites ('a', 'b', 'c')`."""
    ids = [graph.ids[site] for site in np.flatnonzero(chosen)]
    return f"{counted(len(ids), 'site')} ({quoted(ids, limit=4)})"


def standardised(
    values: Floats,
    covariates: Mapping[str, Floats],
    used: Booleans,
    *,
    intercept: str | None,
    continuous: bool,
) -> Regression:
    """Every method then meets numbers near 1, whether a covariate is a year or a rate."""
    names = (*([intercept] if intercept else []), *covariates)
    first, count = len(names) - len(covariates), int(used.sum())
    if clash := [name for name in covariates if name in _RESERVED]:
        raise InputError(f"A covariate cannot be called {clash[0]}, like a parameter. Rename it.")
    if count < len(names) + 1 + continuous:
        raise InputError(
            f"Only {counted(count, 'site')} can enter the fit, which is too few for its "
            "parameters. Fill in the missing values, use more sites, or fewer covariates."
        )
    columns, back = np.ones((len(values), len(names))), np.eye(len(names))
    for place, (name, column) in enumerate(covariates.items(), start=first):
        if _is_constant(column[used]):
            remedy = "Leave it out." if intercept else "Leave it out, and add --field."
            raise InputError(
                f"The covariate {shown(name)} has the same value at every site used, so it only "
                f"acts as an intercept. {remedy}"
            )
        centre, scale = column[used].mean() if intercept else 0.0, column[used].std()
        columns[:, place] = np.nan_to_num((column - centre) / scale)
        back[0, place], back[place, place] = -centre / scale, 1 / scale
    _check_rank(columns[used], names, first)
    shift, spread = np.zeros(len(names)), 1.0
    if continuous:
        if _is_constant(values[used]):
            raise InputError(
                "Every value is the same, so the likelihood grows without end as σ² falls to 0. "
                "Check that the response is the right column."
            )
        shift[0], spread = values[used].mean(), float(values[used].std())
        values = (values - shift[0]) / spread
        basis = np.linalg.qr(columns[used])[0]
        if (values[used] - basis @ (basis.T @ values[used])).var() < 1e-14:
            raise InputError(
                "The covariates give the response exactly, so σ² would be 0 and there is no "
                "finite maximum. Leave out the covariate that repeats the response."
            )
    return Regression(names, columns, np.nan_to_num(values), shift, spread * back, spread)


def _is_constant(values: Floats) -> bool:
    return bool(np.ptp(values) <= 1e-13 * np.abs(values).max() or values.std() < 1e-100)


def _check_rank(columns: Floats, names: Sequence[str], first: int) -> None:
    if len(names) < 2:
        return
    triangle = np.linalg.qr(columns / np.linalg.norm(columns, axis=0))[1]
    if (lost := np.flatnonzero(np.diag(triangle) ** 2 < _COLLINEAR)).size:
        last = lost[0]
        weights = np.abs(np.linalg.solve(triangle[:last, :last], triangle[:last, last]))
        others = [names[k] for k in range(first, last) if weights[k] > 1e-3]
        raise InputError(
            f"The covariate {shown(names[last])} is collinear with {quoted(others)}: their "
            "effects cannot be told apart. Leave one of them out."
        )
