"""What the Gaussian models require of their parameters and graphs."""

import math
from collections.abc import Mapping
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.errors import InputError
from engine.formats.remarks import counted, quoted
from engine.graphs.graph import Graph
from engine.wording import number

Islands = Literal["drop", "keep"]

# An eigenvalue is known no better than this, so a parameter this near its limit is on it.
_MARGIN = 1e-11
_LARGEST = 1e100


def check_scale(name: str, value: float) -> None:
    if not value > 0:
        raise InputError(f"{name} is {number(value)}, and must be positive.")
    if not 1 / _LARGEST <= value <= _LARGEST:
        raise InputError(
            f"{name} is {value:g}. Change the units to bring it within 1e-100 to 1e100."
        )


def one_for_each_site(name: str, values: ArrayLike, n_sites: int) -> Floats:
    array = np.array(values, dtype=np.float64).ravel()
    if len(array) not in (1, n_sites):
        raise InputError(
            f"{name} has {len(array)} values. Give one, or one for each of {n_sites} sites."
        )
    if not (np.abs(array) <= _LARGEST).all():
        raise InputError(f"{name} must be a finite number, no larger than 1e100.")
    return np.resize(array, n_sites) if len(array) > 1 else np.full(n_sites, array[0])


def observations(graph: Graph, observed: Mapping[str, float] | ArrayLike) -> Floats:
    """A value for each site, NaN where there is none."""
    if isinstance(observed, Mapping):
        values = np.full(graph.n_sites, np.nan)
        values[[graph.index(site) for site in observed]] = list(observed.values())
    else:
        values = np.array(observed, dtype=np.float64).ravel()
    if len(values) != graph.n_sites or (np.abs(values) > _LARGEST).any():
        raise InputError(f"Give a finite value, or NaN, for each of the {graph.n_sites} sites.")
    return values


def check_rho(graph: Graph, rho: float, *, model: str = "CAR") -> None:
    if abs(rho) < 1 - _MARGIN:  # always inside, so a large graph is spared its eigenvalues
        return
    advice = ""
    if abs(rho - 1) <= _MARGIN:
        advice = " At ρ = 1 the field has no level: that is the ICAR, model icar."
    _check_inside(f"The {model}", "ρ", rho, graph.rho_interval, advice)


def check_beta(graph: Graph, beta: float) -> None:
    if not abs(beta) * int(graph.degrees.max()) < 1 - _MARGIN:
        _check_inside("The autonormal model", "β", beta, graph.beta_interval)


def check_lambda(lambda_: float) -> None:
    if not 0 <= lambda_ < 1 - _MARGIN:
        advice = " At λ = 1 it is the ICAR, model icar." if abs(lambda_ - 1) <= _MARGIN else ""
        raise InputError(f"Leroux's model needs 0 ≤ λ < 1, and λ is {number(lambda_, 12)}.{advice}")


def _check_inside(
    model: str, name: str, value: float, interval: tuple[float, float], advice: str = ""
) -> None:
    low, high = interval
    if not (math.isfinite(value) and low * (1 - _MARGIN) < value < high * (1 - _MARGIN)):
        raise InputError(
            f"{model} needs {name} strictly inside ({number(low, 8)}, {number(high, 8)}) on this "
            f"graph, and {name} is {number(value, 12)}.{advice}"
        )


def settle_islands(
    graph: Graph, mu: ArrayLike, islands: Islands | None, *, must_choose: bool = True
) -> tuple[Graph, Floats]:
    """The graph and the mean that are left once the choice about islands is applied."""
    if islands not in (None, "drop", "keep"):
        raise InputError(f"Islands cannot be treated as {islands!r}. Choose drop or keep.")
    mean, joined = one_for_each_site("μ", mu, graph.n_sites), graph.degrees > 0
    if joined.all() or islands == "keep" or (islands is None and not must_choose):
        return graph, mean
    if islands is None:
        raise InputError(
            f"The graph has {counted(len(graph.islands), 'island')}, {quoted(graph.islands)}, "
            "and this model averages over a site's neighbours. Choose `--islands drop` to leave "
            "islands out, or `--islands keep` to make each an independent site of variance σ²."
        )
    if not joined.any():
        raise InputError("Every site is an island, so dropping them leaves nothing. Keep them.")
    return graph.subgraph(graph.ids[site] for site in np.flatnonzero(joined)), mean[joined]
