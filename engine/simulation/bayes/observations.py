"""A response and its covariates, checked once for all the models."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Booleans, Floats
from engine.errors import InputError
from engine.formats.remarks import quoted, remark, shown
from engine.graphs import Graph

INTERCEPT = "intercept"
_LARGEST = 1e60


@dataclass(frozen=True, eq=False)
class Observations:
    """`y` and the rows of `x` are zero where nothing was `seen`, so those sites add nothing."""

    y: Floats
    x: Floats
    seen: Booleans
    names: tuple[str, ...]

    @property
    def count(self) -> int:
        return int(self.seen.sum())

    def least_squares(self) -> tuple[Floats, float]:
        """The coefficients of an ordinary regression, and a positive scale for its residuals."""
        coefficients = np.asarray(np.linalg.lstsq(self.x, self.y)[0], dtype=np.float64)
        residuals = (self.y - self.x @ coefficients)[self.seen]
        variance = float(residuals @ residuals) / self.count
        return coefficients, variance if variance > 1e-24 * float(self.y @ self.y) else 1.0


def observe(
    graph: Graph, response: ArrayLike, covariates: Mapping[str, ArrayLike] | None
) -> Observations:
    covariates = covariates or {}
    if INTERCEPT in covariates:
        raise InputError("The model has an intercept already. Leave out the covariate 'intercept'.")
    if not graph.n_edges:
        raise InputError("The graph has no edges, so there is no field to smooth. Check the graph.")
    y = _column("The response", response, graph)
    columns = [_column(f"The covariate {shown(name)}", v, graph) for name, v in covariates.items()]
    x = np.column_stack([np.ones(graph.n_sites), *columns])
    incomplete = np.isnan(x).any(axis=1)
    if (lost := np.flatnonzero(incomplete & ~np.isnan(y))).size:
        remark(
            f"A covariate is missing at {quoted([graph.ids[i] for i in lost])}, so the "
            "response there is not used. Such a site stays in the graph."
        )
    seen = ~(incomplete | np.isnan(y))
    if seen.sum() <= x.shape[1]:
        raise InputError(
            f"Only {seen.sum()} of the sites have data, and the model needs at least "
            f"{x.shape[1] + 1}. Check the columns' names, or give more data."
        )
    for known in range(2, x.shape[1] + 1):
        if not has_full_rank(x[seen, :known]):
            raise InputError(
                f"The covariate {shown(list(covariates)[known - 2])} is constant, or a combination "
                "of those before it, so its effect cannot be told apart. Leave it out."
            )
    return Observations(
        np.where(seen, y, 0), np.where(seen[:, None], x, 0), seen, (INTERCEPT, *covariates)
    )


def has_full_rank(rows: Floats) -> bool:
    """Whatever the units of the columns."""
    sizes = np.linalg.norm(rows, axis=0)
    return bool(sizes.all() and np.linalg.matrix_rank(rows / sizes, tol=1e-7) == rows.shape[1])


def _column(name: str, values: ArrayLike, graph: Graph) -> Floats:
    column = np.asarray(values, dtype=np.float64).ravel()
    if len(column) != graph.n_sites:
        raise InputError(
            f"{name} has {len(column):,} values, and the graph has {graph.n_sites:,} sites. "
            "Give one for each site, with NaN where it is missing."
        )
    if (np.abs(column) > _LARGEST).any():
        raise InputError(f"{name} has a value too large to square safely. Change its units.")
    return column
