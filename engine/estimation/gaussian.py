"""Exact maximum likelihood for the autonormal, CAR, SAR and Leroux models."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.estimation.determinants import Spectrum, Steered
from engine.estimation.least_squares import LeastSquares
from engine.estimation.options import Options
from engine.estimation.precisions import DEPENDENCE, MOST_DENSE, Precision, Range
from engine.estimation.profile import Profile, Section, section
from engine.estimation.regression import some_sites
from engine.estimation.results import Fit, LikelihoodRatio, Work
from engine.gmrf.factor import Cholesky
from engine.graphs import Graph
from engine.graphs.sparse import Sparse
from engine.wording import number

SYMBOLS = {"beta": "β", "rho": "ρ", "lambda": "λ"}
_MOST_PINS = 40
_LARGE = 20_000


class MarkovLikelihood:
    """The density of the observed sites. The others are integrated out, by a Schur complement."""

    def __init__(self, precision: Precision, data: LeastSquares, allowed: Range) -> None:
        self.precision, self.data, self.allowed = precision, data, allowed
        eigenvalues = precision.eigenvalues()
        self.determinant = (
            Steered(precision.matrix) if eigenvalues is None else Spectrum(eigenvalues)
        )
        self._grams = precision.grams(data.columns, allowed.high)
        self._hidden = hidden = np.flatnonzero(~data.used)
        rows = [term[hidden] for term in precision.terms(allowed.high)] if len(hidden) else []
        self._blocks = [row[:, hidden] for row in rows]
        self._pulls = np.array([row @ data.columns for row in rows])
        self._factors: dict[float, tuple[float, Floats]] = {}

    def _powers(self, u: float) -> Floats:
        gap = (self.allowed.high - self.allowed.low) / (1 + np.exp(u))
        return np.asarray(gap ** np.arange(len(self._grams)))

    def _unseen(self, u: float) -> tuple[Cholesky, Floats]:
        """The precision of the unobserved sites, and the pull of the observed ones on them."""
        powers = self._powers(u)
        block: Sparse = powers[0] * self._blocks[0]
        for power, term in zip(powers[1:], self._blocks[1:], strict=True):
            block = block + power * term
        return Cholesky(block), np.tensordot(powers, self._pulls, 1)

    def section(self, u: float) -> Section:
        gram = np.tensordot(self._powers(u), self._grams, 1)
        logs = self.precision.log_determinant(self.determinant(self.allowed.value(u), u))
        if len(self._hidden):
            if u not in self._factors:
                factor, pull = self._unseen(u)
                self._factors[u] = factor.log_determinant, pull.T @ factor.solve(pull)
            logs, gram = logs - self._factors[u][0], gram - self._factors[u][1]
        return section(self.data.size, logs, gram)

    def independent(self) -> float:
        """The log-likelihood at t = 0, where Q is diagonal."""
        weights, columns = self.precision.weights, self.data.columns
        logs = float(np.log(weights[self.data.used]).sum())
        return section(self.data.size, logs, (columns.T * weights) @ columns).log_likelihood

    def profile(self) -> Work[Profile]:
        """Pin the determinant at the ends of the interval and at the top, until they stay put."""
        found = Profile(self.section, self.allowed.limits)
        near = 0.2 if self.precision.graph.n_sites > _LARGE else 0.02
        while isinstance(self.determinant, Steered) and len(self.determinant.pins) < _MOST_PINS:
            peak, pins = found.peak, np.array(self.determinant.pins)
            width = min(peak.high - peak.low, 2.0)
            targets = ((peak.low, near), (peak.high, near), (peak.at, near / 10))
            loose = [u for u, reach in targets if not (abs(pins - u) <= reach * width).any()]
            if not loose:
                break
            yield len(pins) / max(3, len(pins) + 1)
            self.determinant.pin(self.allowed.value(loose[0]), loose[0])
            found = Profile(self.section, self.allowed.limits)
        return found

    def noise(self, u: float, best: Section) -> Floats:
        """Whitened residuals, with each unobserved site at its conditional mean."""
        weights = np.append(-best.coefficients, 1)
        deviations = self.data.columns @ weights
        if len(self._hidden):
            factor, pull = self._unseen(u)
            deviations[self._hidden] = -factor.solve(pull @ weights)
        return self.precision.whitened(deviations, self.allowed.value(u), self.allowed)


def fit_markov(
    model: str, graph: Graph, values: Floats, covariates: Mapping[str, Floats], options: Options
) -> Work[Fit]:
    data = LeastSquares(graph, values, covariates)
    precision = Precision(model, graph, options.variance == "degree")
    allowed = precision.range(whole=graph.n_sites <= MOST_DENSE)
    likelihood = MarkovLikelihood(precision, data, allowed)
    profile = yield from likelihood.profile()
    if profile.peak.low == allowed.limits[0] and allowed != precision.range(whole=True):
        allowed = precision.range(whole=True)
        likelihood = MarkovLikelihood(precision, data, allowed)
        profile = yield from likelihood.profile()

    name, peak, best = DEPENDENCE[model], profile.peak, profile.best
    dependence, notes = profile.dependence(allowed.value), _missing_notes(data)
    ends = dict(zip(allowed.limits, allowed.ends, strict=True))
    low, high = dependence.interval
    dependence = replace(dependence, interval=(ends.get(peak.low, low), ends.get(peak.high, high)))
    if peak.on_boundary:
        dependence = replace(dependence, estimate=ends[peak.at])
        notes.append(_boundary_note(name, ends[peak.at]))
    places, heights = profile.curve()
    gain = best.log_likelihood - likelihood.independent()
    found = data.report(
        model,
        best,
        {name: dependence, "sigma2": profile.variance(data.unit**2)},
        likelihood.noise(peak.at, best),
    )
    return replace(
        found,
        independence=LikelihoodRatio.of(gain, one_sided=allowed.from_zero),
        profile=(np.array([allowed.value(u) for u in places]), heights + data.log_jacobian),
        boundary=(name,) if peak.on_boundary else (),
        notes=tuple(notes),
    )


def _missing_notes(data: LeastSquares) -> list[str]:
    graph, used = data.graph, data.used
    if used.all():
        return []
    notes = [
        f"A value is missing at {some_sites(graph, ~used)}. Such a site stays on the map as an "
        "unobserved neighbour, and the likelihood is the exact one of the others. "
        "--missing drop takes it off the map instead."
    ]
    if (alone := used & (graph.degrees > 0) & (graph.adjacency @ used == 0)).any():
        notes.append(
            f"No neighbour is observed for {some_sites(graph, alone)}, which dropping the "
            "missing sites would turn into islands. Here they stay joined through them."
        )
    return notes


def _boundary_note(name: str, end: float) -> str:
    start = f"{SYMBOLS[name]} is on the boundary of its range, at {number(end)}, "
    start += "so it has no standard error; use its interval. "
    if end == 0:
        return start + "Leroux's model has no negative dependence: try car, or independent."
    if end > 0:
        return start + "The data may have a trend: add covariates, such as the coordinates."
    return start + "Neighbours alternate more than this model allows: check the graph."
