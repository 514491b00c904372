"""One replicate of the book's §9.3.4: an autologistic field, its estimate, and three errors."""

import numpy as np
from scipy.special import expit

from engine.arrays import Floats
from engine.auto_models import AutoModel
from engine.estimation.results import Z_95
from engine.estimation.tables import VALUES_AT_ONCE, fit_tables, tabulate
from engine.simulation.samplers import Chain

_BURN_IN = 200


def three_errors(model: AutoModel, resamples: int, rng: np.random.Generator) -> dict[str, float]:
    """β̂ by pseudo-likelihood, and its naive, sandwich and bootstrap errors; NaN if it has none.

    As in the book, the bootstrap's chain starts at the data and is refitted after every sweep.
    """
    graph, chain = model.graph, Chain(model, rng=rng)
    chain.sweep(_BURN_IN if any(model.betas) else 1)
    field = chain.field
    (theta,), (inverse,) = fit_tables(*tabulate(graph, field[None], spins=False), spins=False)
    if np.isnan(theta).any():
        return dict.fromkeys(("beta", "naive", "sandwich", "bootstrap"), np.nan)
    sums = graph.adjacency @ field
    pulls = (field - expit(theta[0] + theta[1] * sums)) * (inverse[1, 0] + inverse[1, 1] * sums)
    robust = float(pulls @ (pulls + graph.adjacency @ pulls))
    chain.retune(model.with_parameters(theta))
    batch = max(1, VALUES_AT_ONCE // graph.n_sites)
    sizes = (min(batch, resamples - first) for first in range(0, resamples, batch))
    levels, counts, ones = zip(
        *(tabulate(graph, chain.draw(n), spins=False) for n in sizes), strict=True
    )
    again = fit_tables(levels[0], np.vstack(counts), np.vstack(ones), spins=False)[0][:, 1]
    again = again[~np.isnan(again)]
    return {
        "beta": float(theta[1]),
        "naive": float(inverse[1, 1] ** 0.5),
        "sandwich": robust**0.5 if robust > 0 else np.nan,
        "bootstrap": float(again.std(ddof=1)) if len(again) > 1 else np.nan,
    }


def rejection_rate(estimates: Floats, errors: Floats, truth: float) -> float:
    """How often a 5% test rejects the true β, among the replicates that have a test."""
    scores = np.abs(estimates - truth) / errors
    tested = scores[~np.isnan(scores)]
    return float((tested > Z_95).mean()) if len(tested) else np.nan
