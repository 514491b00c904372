"""Several chains from scattered starts, and what they say together."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats, RandomSource
from engine.errors import InputError
from engine.simulation.bayes.blocks import block_for, log_marginal
from engine.simulation.bayes.car_effect import CarEffectChain, CarEffectModel
from engine.simulation.bayes.priors import Variance
from engine.simulation.bayes.schemes import BlockingChain
from engine.simulation.bayes.varying import VaryingModel
from engine.simulation.convergence import FEWEST_DRAWS

_MOST_FIELDS, _MOST_NUMBERS = 4_000, 20_000_000
_SCATTER = 3.0


@dataclass(frozen=True, eq=False)
class Posterior:
    """Draws after the burn-in. Pass any scalar's (chain, iteration) array to `summarise`.

    `draws[name]` runs over chains, then iterations, then any entries of the parameter. `fields`
    runs over chains, evenly spaced iterations (up to 4,000 in all), sites and coefficients.
    `acceptance` is that of scheme 3.
    """

    draws: Mapping[str, Floats]
    fields: Floats
    burn_in: int
    acceptance: float | None


def sample_posterior(
    model: VaryingModel | CarEffectModel,
    *,
    scheme: int = 2,
    iterations: int = 5_000,
    burn_in: int | None = None,
    chains: int = 4,
    tuning: tuple[float, float] = (5, 5),
    rng: RandomSource = None,
    progress: Callable[[float], None] | None = None,
) -> Posterior:
    """Keep `iterations` draws of each chain, after a `burn_in` of a fifth as many by default.

    `BlockingChain` describes the schemes; their variances start within a factor of 3 of the
    posterior's peak. A `CarEffectModel` has scheme 2 only. `progress` is told the share done.

    >>> from engine.graphs import band
    >>> model = VaryingModel(band(5, 2), [1.0, 1.4, np.nan, 1.9, 3.0])
    >>> posterior = sample_posterior(model, iterations=50, rng=1)
    >>> posterior.draws["W"].shape, posterior.fields.shape
    ((4, 50), (4, 50, 5, 1))
    """
    for step in posterior_steps(model, scheme, iterations, burn_in, chains, tuning, rng):
        if isinstance(step, Posterior):
            break
        if progress:
            progress(step)
    assert isinstance(step, Posterior)
    return step


def posterior_steps(
    model: VaryingModel | CarEffectModel,
    scheme: int,
    iterations: int,
    burn_in: int | None,
    chains: int,
    tuning: tuple[float, float],
    rng: RandomSource,
) -> Iterator[float | Posterior]:
    """The share done, again and again, and last the posterior: for a caller that may give up."""
    burn_in = iterations // 5 if burn_in is None else burn_in
    if iterations < FEWEST_DRAWS or burn_in < 0 or chains < 1:
        raise InputError(
            f"Give at least {FEWEST_DRAWS} iterations, one chain, and a burn-in of 0 or more."
        )
    runners = _start(model, scheme, tuning, np.random.default_rng(rng).spawn(chains))
    shape = runners[0].field.shape
    kept = min(_MOST_FIELDS, _MOST_NUMBERS // runners[0].field.size) // chains
    kept = min(max(kept, FEWEST_DRAWS), iterations)
    stretches = np.diff(np.arange(kept + 1) * iterations // kept).tolist()
    warming = [min(stretches[0], burn_in - done) for done in range(0, burn_in, stretches[0])]
    fields, traces, done = np.empty((chains, kept, *shape)), [], 0
    for number, chain in enumerate(runners):
        pieces = []
        for index, length in enumerate(warming + stretches, start=-len(warming)):
            piece = chain.advance(length)
            if index >= 0:
                pieces.append(piece)
                fields[number, index] = chain.field
            done += length
            yield done / (chains * (burn_in + iterations))
        traces.append({name: np.concatenate([p[name] for p in pieces]) for name in piece})
    draws = {name: np.stack([t[name] for t in traces]) for name in piece if name != "watched"}
    rates = [chain.acceptance for chain in runners if chain.acceptance is not None]
    yield Posterior(draws, fields, burn_in, float(np.mean(rates)) if rates else None)


def _start(
    model: VaryingModel | CarEffectModel,
    scheme: int,
    tuning: tuple[float, float],
    streams: list[np.random.Generator],
) -> list[BlockingChain | CarEffectChain]:
    if isinstance(model, CarEffectModel):
        if scheme != 2:
            raise InputError("The CAR effect is always drawn as one block. Use scheme 2.")
        return [CarEffectChain(model, rng=stream) for stream in streams]
    sigma2, w = _peak(model)
    return [
        BlockingChain(
            model,
            scheme=scheme,
            sigma2=sigma2 * _SCATTER ** stream.uniform(-1, 1),
            w=w * _SCATTER ** stream.uniform(-1, 1),
            tuning=tuning,
            rng=stream,
        )
        for stream in streams
    ]


def _peak(model: VaryingModel) -> tuple[float, Variance]:
    """Roughly where the posterior of log σ² and of the log of W's overall size is highest."""
    from scipy.optimize import minimize

    block, variance = block_for(model), model.data.least_squares()[1]
    typical = model.prior_w.mode * (variance / float(np.atleast_2d(model.prior_w.mode)[0, 0]))

    def point(logs: Floats) -> tuple[float, Variance]:
        first, second = np.exp(logs).tolist()
        return variance * first, typical * second

    def depth(logs: Floats) -> float:
        jacobian = logs[0] + logs[1] * model.size * (model.size + 1) / 2
        try:
            return float(-log_marginal(model, block, *point(logs))[0] - jacobian)
        except InputError:
            return 1e300

    corners = np.array([[-1.0, -1.0], [0.0, -1.0], [-1.0, -3.0]])
    found = minimize(
        depth,
        corners[0],
        method="Nelder-Mead",
        bounds=[(-60, 60)] * 2,
        options={"initial_simplex": corners, "xatol": 0.2, "fatol": 0.5, "maxfev": 100},
    )
    return point(found.x)
