"""Errors with correlation exp(−distance/φ), with or without a nugget of independent noise."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import minimize_scalar
from scipy.spatial.distance import pdist, squareform

from engine.arrays import Floats
from engine.errors import InputError
from engine.estimation.least_squares import LeastSquares
from engine.estimation.options import Options
from engine.estimation.profile import Profile, Section, section
from engine.estimation.results import Estimate, Fit, LikelihoodRatio
from engine.graphs import Graph

MOST_SITES = 2_000
_NOWHERE = (math.nan, math.nan)


class _Likelihood:
    """Σ = σ²((1 − ν)R + νI), where R has the range φ = exp(u) and ν is the nugget's share."""

    def __init__(self, distances: Floats, columns: Floats, nugget: bool) -> None:
        self.distances, self._columns, self._nugget = distances, columns, nugget
        self.shares: dict[float, float] = {}

    def correlations(self, u: float) -> Floats:
        # Smaller entries would only slow the arithmetic, as subnormal numbers.
        scaled = self.distances / math.exp(u)
        return np.where(scaled < 45, np.exp(-np.minimum(scaled, 45)), 0.0)

    def section(self, u: float) -> Section:
        size = len(self._columns)
        if not self._nugget:
            lower = cholesky(self.correlations(u), lower=True, check_finite=False)
            white = solve_triangular(lower, self._columns, lower=True, check_finite=False)
            return section(size, -2 * float(np.log(np.diag(lower)).sum()), white.T @ white)
        eigenvalues, vectors = np.linalg.eigh(self.correlations(u))
        turned = vectors.T @ self._columns

        def at(share: float) -> Section:
            variances = np.maximum((1 - share) * eigenvalues + share, 1e-12)
            return section(size, -float(np.log(variances).sum()), (turned.T / variances) @ turned)

        inside = minimize_scalar(
            lambda root: -at(root**2).log_likelihood,
            bounds=(0, 1),
            method="bounded",
            options={"xatol": 1e-8},
        )
        none_is_best = at(0.0).log_likelihood >= -inside.fun - 1e-9
        self.shares[u] = 0.0 if none_is_best else float(inside.x) ** 2
        return at(self.shares[u])


def _places(graph: Graph, coordinates: ArrayLike | None) -> Floats:
    places = graph.positions if coordinates is None else np.asarray(coordinates, dtype=np.float64)
    if places is None:
        raise InputError("exponential needs each site's place. Add --coordinates COL,COL.")
    if places.ndim not in (1, 2) or len(places) != graph.n_sites or (abs(places) > 1e100).any():
        raise InputError(f"Give finite coordinates, a row for each of the {graph.n_sites} sites.")
    return places.reshape(graph.n_sites, -1)


def fit_exponential(
    graph: Graph, values: Floats, covariates: Mapping[str, Floats], options: Options
) -> Fit:
    places = _places(graph, options.coordinates)
    data = LeastSquares(graph, np.where(np.isnan(places.sum(axis=1)), np.nan, values), covariates)
    if data.size > MOST_SITES:
        raise InputError(
            f"exponential has a dense covariance, and takes up to {MOST_SITES:,} sites, not "
            f"{data.size:,}. The Markov models are sparse: fit car, sar or leroux."
        )
    gaps = pdist(places[data.used])
    apart = gaps > 1e-9 * gaps.max()
    if not (apart.all() or (options.nugget and apart.any())):
        raise InputError(
            "Two sites have the same coordinates, so the model makes their values equal. "
            "Check the coordinates, or add --nugget."
        )
    columns = data.columns[data.used]
    likelihood = _Likelihood(squareform(gaps), columns, options.nugget)
    limits = math.log(gaps[apart].min() / 20), math.log(100 * gaps.max())
    profile = Profile(likelihood.section, limits)
    peak, best, notes = profile.peak, profile.best, data.dropped_notes()
    phi = profile.dependence(math.exp)
    low, high = phi.interval
    ends = 0.0 if peak.low == limits[0] else low, math.inf if peak.high == limits[1] else high
    estimates = {"phi": replace(phi, interval=ends), "sigma2": profile.variance(data.unit**2)}
    boundary = ["phi"] if peak.on_boundary else []
    if peak.on_boundary:
        notes.append(
            "φ is on the boundary, near 0: close sites are no more alike than far ones. Fit "
            "independent."
            if peak.at == limits[0]
            else "φ is on the boundary, far beyond the size of the map, so only σ²/φ is known. "
            "The data may have a trend: add covariates, such as the coordinates."
        )
    share = likelihood.shares.get(peak.at, 0.0)
    if options.nugget:
        if share:
            estimates |= _two_variances(likelihood, peak.at, estimates["sigma2"].estimate)
        else:
            estimates["nugget"] = Estimate(0.0, math.nan, _NOWHERE)
            boundary.append("nugget")
            notes.append("The nugget is on the boundary, at 0. The fit is the same without it.")
    eigenvalues, vectors = np.linalg.eigh(likelihood.correlations(peak.at))
    turned = vectors.T @ (columns @ np.append(-best.coefficients, 1))
    noise = np.zeros(graph.n_sites)
    noise[data.used] = vectors @ (turned / np.sqrt(abs((1 - share) * eigenvalues + share)))
    gain = best.log_likelihood - section(data.size, 0.0, columns.T @ columns).log_likelihood
    logs, heights = profile.curve()
    return replace(
        data.report("exponential", best, estimates, noise),
        independence=LikelihoodRatio.of(
            gain, freedom=1 + options.nugget, one_sided=not options.nugget
        ),
        profile=(np.exp(logs), heights + data.log_jacobian),
        boundary=tuple(boundary),
        notes=tuple(notes),
    )


def _two_variances(likelihood: _Likelihood, u: float, total: float) -> dict[str, Estimate]:
    """The spatial variance and the nugget, with errors from the expected information."""
    share, spatial = likelihood.shares[u], likelihood.correlations(u)
    identity = np.eye(len(spatial))
    inverse = np.linalg.inv((1 - share) * spatial + share * identity)
    slopes = [inverse @ spatial, inverse, inverse @ (spatial * likelihood.distances / math.exp(u))]
    information = np.array([[(one * other.T).sum() / 2 for one in slopes] for other in slopes])
    errors = total * np.sqrt(np.abs(np.diag(np.linalg.pinv(information, hermitian=True))))
    return {
        "sigma2": Estimate.positive(total * (1 - share), errors[0]),
        "nugget": Estimate.positive(total * share, errors[1]),
    }
