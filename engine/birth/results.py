"""What a fit returns."""

from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeVar

from engine.arrays import Floats
from engine.birth.model import BirthModel

Method = Literal["ml", "mc-likelihood", "em"]
Sampler = Literal["one-at-a-time", "uniform", "beta"]

T = TypeVar("T")
S = TypeVar("S")
# A long computation yields roughly what share of it is done, and returns its result.
Stages = Generator[float, None, T]


@dataclass(frozen=True)
class Estimate:
    """`se` is from the observed information, or NaN if that is singular. `interval` is the 95%
    profile interval; an end that the data do not fix is infinite."""

    estimate: float
    se: float
    interval: tuple[float, float]


@dataclass(frozen=True)
class MonteCarloReport:
    """How far to trust a simulated fit. The errors are standard errors over repeated runs.

    `centres` are the strengths at which times were drawn, in turn; for EM, its iterates. The last
    sample, of `samples` draws, is worth `chain_ess` independent ones for its autocorrelation and
    `weight_ess` for its importance weights. `least_ess` is the worst `chain_ess` at any centre
    behind the interval. `missing_information` is the share of the information
    about the strength that was lost with the times.
    """

    strength_error: float
    log_likelihood_error: float
    sampler: Sampler
    centres: Sequence[float]
    samples: int
    acceptance: float
    chain_ess: float
    weight_ess: float
    least_ess: float
    missing_information: float
    converged: bool


@dataclass(frozen=True, eq=False)
class BirthFit:
    """`log_likelihood` is against the unit Poisson process. `curve` holds strengths around the
    estimate and their log-likelihoods, at the fitted power and offset. `quadrature_error` is how
    much the log-likelihood changes when the `nodes` are quadrupled."""

    model: BirthModel
    method: Method
    parameters: Mapping[str, Estimate]
    log_likelihood: float
    curve: tuple[Floats, Floats]
    nodes: int
    quadrature_error: float
    monte_carlo: MonteCarloReport | None = None


def relay(stages: Stages[T], signal: Callable[[float], S]) -> Generator[S, None, T]:
    """The same stages, with each share turned into a signal of the caller's."""
    while True:
        try:
            yield signal(next(stages))
        except StopIteration as stop:
            result: T = stop.value
            return result


def finish(stages: Stages[T]) -> T:
    while True:
        try:
            next(stages)
        except StopIteration as stop:
            result: T = stop.value
            return result
