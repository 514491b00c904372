"""Fields, or their statistics, in one call."""

from functools import partial

import numpy as np

from engine.arrays import Floats, RandomSource
from engine.auto_models import AutoModel
from engine.auto_models.terms import level_count
from engine.errors import InputError
from engine.gmrf import NormalField
from engine.simulation.samplers.chain import CHAIN_SAMPLERS, Chain, Progress
from engine.simulation.samplers.coupling import Coupling
from engine.simulation.samplers.scans import Start
from engine.simulation.samplers.sweeper import Field

SWEEPS, BURN_IN = 100, 1_000
_MOST_VALUES_AT_ONCE = 2**22


def sample(
    model: AutoModel | NormalField,
    count: int = 1,
    *,
    sampler: str = "coding",
    sweeps: int = SWEEPS,
    burn_in: int = BURN_IN,
    start: Start = "random",
    rng: RandomSource = None,
    progress: Progress = None,
) -> Field:
    """`count` fields as rows.

    "gibbs", "coding" and "swendsen-wang" run one `Chain`: the first field comes after `burn_in`
    sweeps, and the others `sweeps` apart. "exact" gives independent fields, from a Cholesky
    factor if the model is Gaussian and otherwise by `Coupling`.

    >>> from engine.graphs import lattice
    >>> sample(AutoModel("autobinomial", lattice(1, 3), alpha=40, trials=7), 2, rng=1)
    array([[7, 7, 7],
           [7, 7, 7]])
    """
    return _run("draw", model, count, sampler, (burn_in, sweeps), start, rng, progress)


def sample_statistics(
    model: AutoModel,
    count: int,
    *,
    sampler: str = "coding",
    sweeps: int = 1,
    burn_in: int = BURN_IN,
    start: Start = "random",
    rng: RandomSource = None,
    progress: Progress = None,
) -> Floats:
    """`model.statistics` of the fields that `sample` would give, without keeping the fields.

    To go on from where a run ended, under new parameters, use a `Chain` and its `retune`.

    >>> from engine.graphs import lattice
    >>> sample_statistics(AutoModel("ising", lattice(3, 3), alpha=40), 1, rng=1)
    array([[ 9., 12.]])
    """
    return _run("statistics", model, count, sampler, (burn_in, sweeps), start, rng, progress)


def default_sampler(model: AutoModel | NormalField) -> str:
    """Exact if that is quick; else Swendsen-Wang for a binary field with β > 0; else coding.

    The trial draw has a seed of its own, so it cannot bias the draws that follow.

    >>> from engine.graphs import lattice
    >>> [default_sampler(AutoModel("ising", lattice(40, 40), beta=b)) for b in (0.3, 0.6)]
    ['exact', 'swendsen-wang']
    """
    if not isinstance(model, AutoModel) or model.name == "autonormal":
        return "exact"
    model.check_joint()
    if level_count(model) * model.graph.n_sites <= (1e7 if model.is_binary else 3e5):
        try:
            Coupling(model, rng=0, most_sweeps=256 if model.is_binary else 32).statistics(3)
        except InputError:
            pass
        else:
            return "exact"
    return default_chain(model)


def default_chain(model: AutoModel | NormalField) -> str:
    attracts = isinstance(model, AutoModel) and model.is_binary and min(model.betas) > 0
    return "swendsen-wang" if attracts else "coding"


def remembers_start(model: AutoModel, sampler: str, sweeps: int, *, rng: RandomSource) -> bool:
    """Whether Σxᵢ in chains begun low and high keeps to separate ranges in the run's last half."""
    source, apart = np.random.default_rng(rng), max(1, sweeps // 100)
    low, high = (
        Chain(model, sampler=sampler, start=start, rng=source).statistics(100, sweeps=apart)[50:, 0]
        for start in ("low", "high")
    )
    return bool(low.max() < high.min() or high.max() < low.min())


def _run(
    wanted: str,
    model: AutoModel | NormalField,
    count: int,
    sampler: str,
    lengths: tuple[int, int],
    start: Start,
    rng: RandomSource,
    progress: Progress,
) -> Field:
    if sampler not in (*CHAIN_SAMPLERS, "exact"):
        raise InputError(
            f"There is no sampler '{sampler}'. Choose gibbs, coding, swendsen-wang or exact."
        )
    if count < 1:
        raise InputError(f"Cannot make {count} draws. Ask for at least one.")
    if sampler == "exact":
        return _exact(wanted, model, count, np.random.default_rng(rng), progress)
    burn_in, sweeps = lengths
    chain = Chain(model, sampler=sampler, start=start, rng=rng)  # type: ignore[arg-type]
    total = burn_in + (count - 1) * sweeps
    run = partial(
        getattr(chain, wanted), progress=progress and (lambda _: progress(chain.sweeps / total))
    )
    first: Field = run(1, sweeps=burn_in)
    return np.concatenate([first, run(count - 1, sweeps=sweeps)]) if count > 1 else first


def _exact(
    wanted: str,
    model: AutoModel | NormalField,
    count: int,
    rng: np.random.Generator,
    progress: Progress,
) -> Field:
    if not isinstance(model, AutoModel):
        return model.draw(count, rng=rng)
    if model.name != "autonormal":
        return np.asarray(getattr(Coupling(model, rng=rng), wanted)(count, progress=progress))
    batch, parts = max(1, _MOST_VALUES_AT_ONCE // model.graph.n_sites), []
    for first in range(0, count, batch):
        fields = model.normal_field.draw(min(batch, count - first), rng=rng)
        parts.append(fields if wanted == "draw" else model.statistics(fields))
        if progress:
            progress(min(1, (first + batch) / count))
    return np.concatenate(parts)
