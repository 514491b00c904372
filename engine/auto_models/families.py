"""The law of one site: log f(x | η) = (ηx − cumulant(η))/dispersion + log_base(x).

Every method works elementwise, and the last axis runs over sites.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from scipy.special import expit, gammaln, pdtr

from engine.arrays import Booleans, Floats, Integers

# exp(700) is near the largest float.
_LARGEST_EXPONENT = 700.0


class Family(ABC):
    dispersion = 1.0

    @property
    @abstractmethod
    def support(self) -> str:
        """The values that a site can take, in words."""

    @abstractmethod
    def allows(self, values: Floats) -> Booleans: ...

    @abstractmethod
    def log_base(self, values: Floats) -> Floats: ...

    @abstractmethod
    def cumulant(self, eta: Floats) -> Floats: ...

    @abstractmethod
    def mean(self, eta: Floats) -> Floats: ...

    @abstractmethod
    def variance(self, eta: Floats) -> Floats: ...

    def log_density(self, values: Floats, eta: Floats) -> Floats:
        return (eta * values - self.cumulant(eta)) / self.dispersion + self.log_base(values)


class Discrete(Family):
    @abstractmethod
    def levels(self, eta: Floats) -> Integers:
        """Ascending values that hold all the probability, to rounding, at any η up to these."""


class Spin(Discrete):
    support = "−1 or 1"

    def allows(self, values: Floats) -> Booleans:
        return np.asarray(np.abs(values) == 1)

    def log_base(self, values: Floats) -> Floats:
        return np.zeros(np.shape(values))

    def cumulant(self, eta: Floats) -> Floats:
        return np.logaddexp(eta, -eta)

    def mean(self, eta: Floats) -> Floats:
        return np.tanh(eta)

    def variance(self, eta: Floats) -> Floats:
        return 4 * expit(2 * eta) * expit(-2 * eta)

    def levels(self, eta: Floats) -> Integers:
        return np.array([-1, 1], dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Binomial(Discrete):
    trials: Integers

    @property
    def support(self) -> str:
        return "0 or 1" if (self.trials == 1).all() else "a whole number from 0 to its trials"

    def allows(self, values: Floats) -> Booleans:
        return np.asarray((values >= 0) & (values <= self.trials) & (values == np.floor(values)))

    def log_base(self, values: Floats) -> Floats:
        # Past the number of trials the last gamma function has a pole, which gives −∞.
        failures = self.trials - values
        return np.asarray(gammaln(self.trials + 1) - gammaln(values + 1) - gammaln(failures + 1))

    def cumulant(self, eta: Floats) -> Floats:
        return np.asarray(self.trials * np.logaddexp(0, eta), dtype=np.float64)

    def mean(self, eta: Floats) -> Floats:
        return self.trials * expit(eta)

    def variance(self, eta: Floats) -> Floats:
        return self.trials * expit(eta) * expit(-eta)

    def levels(self, eta: Floats) -> Integers:
        return np.arange(self.trials.max() + 1, dtype=np.int64)


class Poisson(Discrete):
    @property
    def support(self) -> str:
        return "a whole number from 0 up"

    def allows(self, values: Floats) -> Booleans:
        return np.asarray(np.isfinite(values) & (values >= 0) & (values == np.floor(values)))

    def log_base(self, values: Floats) -> Floats:
        return -gammaln(values + 1.0)

    def cumulant(self, eta: Floats) -> Floats:
        return np.exp(np.minimum(eta, _LARGEST_EXPONENT))

    def mean(self, eta: Floats) -> Floats:
        return self.cumulant(eta)

    def variance(self, eta: Floats) -> Floats:
        return self.cumulant(eta)

    def levels(self, eta: Floats) -> Integers:
        top = float(np.max(eta))
        mean = np.exp(top)
        counts = np.arange(int(mean + 10 * np.sqrt(mean)) + 30, dtype=np.int64)
        negligible = (counts > mean) & (counts * top - mean - gammaln(counts + 1) < np.log(1e-18))
        return np.asarray(counts[~negligible | (counts < 2)])


@dataclass(frozen=True)
class TruncatedPoisson(Poisson):
    """A Poisson law conditioned on being at most `cap`."""

    cap: int

    @property
    def support(self) -> str:
        return f"a whole number from 0 to {self.cap}"

    def allows(self, values: Floats) -> Booleans:
        return super().allows(values) & (values <= self.cap)

    def cumulant(self, eta: Floats) -> Floats:
        return self._summary(eta)[0]

    def mean(self, eta: Floats) -> Floats:
        return self._summary(eta)[1]

    def variance(self, eta: Floats) -> Floats:
        return self._summary(eta)[2]

    def levels(self, eta: Floats) -> Integers:
        return np.arange(self.cap + 1, dtype=np.int64)

    def _summary(self, eta: Floats) -> tuple[Floats, Floats, Floats]:
        """Cumulant, mean and variance: from the Poisson's own, or if the cap bites, by summing."""
        flat = np.ravel(eta).astype(np.float64)
        rate = super().cumulant(flat)
        summary = np.array([rate, rate, rate])
        mild = rate <= self.cap
        kept = pdtr(self.cap, rate[mild])
        at_cap = np.exp(self.cap * flat[mild] - rate[mild] - gammaln(self.cap + 1)) / kept
        mean = rate[mild] * (1 - at_cap)
        variance = mean - rate[mild] * at_cap * (self.cap - mean)
        summary[:, mild] = rate[mild] + np.log(kept), mean, variance
        summary[:, ~mild] = self._from_the_cap(flat[~mild])
        cumulants, means, variances = summary.reshape(3, *np.shape(eta))
        return cumulants, means, variances

    def _from_the_cap(self, eta: Floats) -> tuple[Floats, Floats, Floats]:
        term, shrink = np.ones(len(eta)), np.exp(-eta)
        total, first, second = term.copy(), 0 * term, 0 * term
        for gap in range(1, self.cap + 1):
            term = term * (self.cap - gap + 1) * shrink
            total, first, second = total + term, first + gap * term, second + gap**2 * term
            if not (term > 1e-20).any():
                break
        cumulant = self.cap * eta - gammaln(self.cap + 1) + np.log(total)
        return cumulant, self.cap - first / total, second / total - (first / total) ** 2


@dataclass(frozen=True)
class Normal(Family):
    dispersion: float = 1.0

    @property
    def support(self) -> str:
        return "a finite number"

    def allows(self, values: Floats) -> Booleans:
        return np.isfinite(values)

    def log_base(self, values: Floats) -> Floats:
        return np.asarray(-(values**2 / self.dispersion + np.log(2 * np.pi * self.dispersion)) / 2)

    def cumulant(self, eta: Floats) -> Floats:
        return eta**2 / 2

    def mean(self, eta: Floats) -> Floats:
        return eta

    def variance(self, eta: Floats) -> Floats:
        return np.full(np.shape(eta), self.dispersion)
