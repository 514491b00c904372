"""The product of some sites' conditionals: its maximum, and what to say if it has none."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Booleans, Floats
from engine.auto_models.families import Normal
from engine.errors import InputError
from engine.estimation.climbing import NoMaximum, Point, climb
from engine.estimation.problem import AutoProblem
from engine.formats.remarks import quoted
from engine.wording import number


@dataclass(frozen=True, eq=False)
class Conditionals:
    """Σ log f(xᵢ | x₋ᵢ) over `sites`, for the field `values`, whose neighbour sums are `sums`."""

    problem: AutoProblem
    sites: Booleans
    values: Floats
    sums: Floats

    @classmethod
    def of(cls, problem: AutoProblem) -> "Conditionals":
        return cls(problem, problem.used, problem.values, problem.sums)

    def among(self, sites: Booleans) -> "Conditionals":
        return replace(self, sites=sites)

    def natural(self, theta: Floats) -> tuple[Floats, Floats]:
        """Each site's η, and its gradient. Both are 0 at a site that has no term."""
        terms, slopes = self.problem.site_terms(theta)
        slopes = slopes * self.sites[:, None]
        slopes[:, -1] += self.sums * self.sites
        return np.where(self.sites, terms + theta[self.problem.width] * self.sums, 0), slopes

    def at(self, theta: Floats) -> Point | None:
        """An autonormal's σ² is held at 1, which moves neither its coefficients nor its β."""
        family, (eta, slopes) = self.problem.family, self.natural(theta)
        if self.problem.bounded_above and eta.max() > 100:
            return None
        value = float((eta * self.values - family.cumulant(eta)) @ self.sites)
        score = (self.values - family.mean(eta)) @ slopes
        return Point(theta, value, score, (slopes.T * family.variance(eta)) @ slopes)

    @cached_property
    def independent(self) -> Floats:
        """The maximum with β = 0: an ordinary generalised linear model."""
        problem, width = self.problem, self.problem.width

        def at(coefficients: Floats) -> Point | None:
            point = self.at(np.append(coefficients, 0))
            return point and Point(
                coefficients, point.value, point.score[:-1], point.information[:-1, :-1]
            )

        start = np.zeros(width)
        if problem.name == "autopoisson":
            rate = (self.values @ self.sites + 0.5) / (np.exp(problem.offset) @ self.sites)
            start[0] = np.log(rate)
        try:
            return np.append(climb(at, start).theta if width else [], 0)
        except NoMaximum as failure:
            raise NoMaximum(np.append(failure.direction, 0)) from None

    def maximum(self, near: Floats | None = None) -> Floats:
        """θ, with an autonormal's σ² as well. Raises `NoMaximum`."""
        problem = self.problem
        starts = [self.independent if near is None else near[: problem.width + 1]]
        if problem.options.centered and near is None:
            # With strong dependence the centred model has a maximum on each side of one half.
            starts += [self.independent + shift * np.eye(problem.width + 1)[0] for shift in (-2, 2)]
        tops, failures = [], []
        for start in starts:
            try:
                tops.append(climb(self.at, start))
            except NoMaximum as failure:
                failures.append(failure)
        if not tops:
            raise failures[0]
        theta = max(tops, key=lambda point: point.value).theta
        if not problem.normal:
            return theta
        sigma2 = ((self.values - self.natural(theta)[0])[self.sites] ** 2).mean()
        if sigma2 < 1e-14:
            raise NoMaximum(np.sign(theta[-1]) * np.eye(len(theta))[-1])
        return np.append(theta, sigma2)

    def log_product(self, theta: Floats) -> float:
        eta, problem = self.natural(theta)[0], self.problem
        family = Normal(float(theta[-1])) if problem.normal else problem.family
        logs = family.log_density(self.values, eta) - np.log(problem.scaled.spread)
        return float(logs[self.sites].sum())

    def pearson(self, theta: Floats) -> Floats:
        """(xᵢ − its conditional mean)/its conditional standard deviation; NaN without a term."""
        family, eta = self.problem.family, self.natural(theta)[0]
        variances = family.variance(eta) * (theta[-1] if self.problem.normal else 1)
        known = self.sites & (variances > 0)
        return (self.values - family.mean(eta)) / np.sqrt(np.where(known, variances, np.nan))

    def influences(self, theta: Floats, *, hold_beta: bool = False) -> tuple[Floats, Floats]:
        """The naive covariance H⁻¹, and H⁻¹uᵢ as a row for each site's score uᵢ."""
        problem, (eta, slopes) = self.problem, self.natural(theta)
        free = problem.width + (not hold_beta)
        gaps, slopes = self.values - problem.family.mean(eta), slopes[:, :free]
        inverse = np.zeros((len(theta), len(theta)))
        inverse[:free, :free] = np.linalg.inv((slopes.T * problem.family.variance(eta)) @ slopes)
        pulls = np.zeros((len(eta), len(theta)))
        pulls[:, :free] = gaps[:, None] * slopes @ inverse[:free, :free]
        if problem.normal:
            count, sigma2 = self.sites.sum(), theta[-1]
            inverse *= sigma2
            inverse[-1, -1] = 2 * sigma2**2 / count
            pulls[:, -1] = (gaps**2 - sigma2) * self.sites / count
        return inverse, pulls


def no_maximum(problem: AutoProblem, failure: NoMaximum, what: str) -> InputError:
    """The cause, read from the direction in which the climb ran off."""
    start, direction = f"The {what} has no finite maximum: ", failure.direction
    seen, sums = problem.values[problem.used], problem.sums[problem.used]
    large = np.abs(direction) > 0.05 * np.abs(direction).max()
    slopes = [
        problem.names[k] for k in range(int(problem.has_intercept), problem.width) if large[k]
    ]
    if not np.ptp(seen):
        return InputError(
            f"{start}every value is {number(seen[0])}, and ever larger parameters make that ever "
            "more likely. Check the response; such data say nothing about dependence."
        )
    if slopes:
        helped = ", with the neighbours' sum," if large[-1] else ""
        return InputError(
            f"{start}{quoted(slopes)}{helped} predicts some of the values without error, which is "
            "called separation. Leave that covariate out, or use a coarser version of it."
        )
    if not np.ptp(sums):
        return InputError(
            f"The {what} cannot estimate β: every site's neighbours add up to the same. Check "
            "that the graph fits the data, or try one with more neighbours."
        )
    pattern = (
        "no site goes against its neighbours, so β runs off to +∞"
        if direction[-1] > 0
        else "neighbours avoid each other perfectly, as on a chequerboard, so β runs off to −∞"
    )
    other = "" if what == "likelihood" else " On a small graph, --method ml may still have one."
    return InputError(f"{start}{pattern}. Report the pattern itself, or use more sites.{other}")
