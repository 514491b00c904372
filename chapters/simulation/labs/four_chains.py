from dataclasses import asdict
from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count
from chapters.figures import Frame, Table, Verdict
from chapters.labs import lab
from chapters.simulation.plots import traces, whole
from chapters.simulation.settings import Attraction, ising_torus
from engine.simulation import summarise
from engine.simulation.samplers import Chain

_SIDE = 16
_STARTS = {"scattered": ("high", "low", "random", "random"), "all +1": ("high",) * 4}


@lab(examples={"slow": {}, "stuck": {"beta": 0.55}, "fooled": {"beta": 0.55, "starts": "all +1"}})
def four_chains(
    rng: np.random.Generator,
    beta: Attraction = 0.4,
    starts: Annotated[str, Choice("starts", "Where the chains begin", list(_STARTS))] = "scattered",
    sampler: Annotated[
        str, Choice("sampler", "Single sites or clusters", ("coding", "swendsen-wang"))
    ] = "coding",
    sweeps: Annotated[int, Count("sweeps", "Kept from each chain", 100, 20_000, 100)] = 1_000,
) -> Frame:
    """The mean spin m of a 16×16 Ising torus, in four chains. By symmetry its expectation is 0."""
    model, paths = ising_torus(_SIDE, beta), []
    for start in _STARTS[starts]:
        chain = Chain(model, sampler=sampler, start=start, rng=rng)
        chain.sweep(sweeps // 5)
        paths.append(chain.statistics(sweeps)[:, 0] / _SIDE**2)
    found = summarise(paths)
    fooled = found.converged and abs(found.mean) > 5 * found.monte_carlo_error
    if fooled:
        verdict = Verdict("no", "Every check passes, yet the true mean is 0")
    elif found.converged:
        verdict = Verdict("yes", "R-hat is at most 1.01, and both sizes are at least 400")
    else:
        verdict = Verdict(
            "undecided", "Not yet: R-hat must be at most 1.01, and both sizes 400 or more"
        )
    row = [
        found.mean,
        found.monte_carlo_error,
        found.r_hat,
        whole(found.ess),
        whole(found.tail_ess),
    ]
    labelled = {f"chain {k}": path for k, path in enumerate(paths, start=1)}
    return Frame(
        [
            traces("Mean spin", labelled, step="sweep", y_range=(-1, 1)),
            Table("", ["mean", "its error", "R-hat", "bulk ESS", "tail ESS"], [row]),
            verdict,
        ],
        {**asdict(found), "converged": found.converged, "fooled": fooled},
    )
