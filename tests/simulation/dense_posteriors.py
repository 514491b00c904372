"""Posterior means without a chain: weigh draws from the prior by the density of the data.

The field is integrated out in covariance form, which shares no formula with the samplers.
"""

import numpy as np
from scipy.stats import invgamma, invwishart

DRAWS = 40_000
FLAT = 1e6


def prior_draws(shape, scale, rng):
    if np.ndim(scale) == 0:
        return invgamma(shape, scale=scale).rvs(DRAWS, random_state=rng)[:, None, None]
    return invwishart(df=2 * shape, scale=2 * scale).rvs(DRAWS, random_state=rng)


def weighed(y, covariances, cross, quantities):
    """(mean, error) of each quantity, and of the `field` whose covariance with y is `cross`."""
    solved = np.linalg.solve(covariances, np.broadcast_to(y[:, None], (DRAWS, len(y), 1)))
    logs = -(np.linalg.slogdet(covariances)[1] + solved[..., 0] @ y) / 2
    weights = np.exp(logs - logs.max())
    weights /= weights.sum()
    answers = {}
    for name, values in {**quantities, "field": cross @ solved}.items():
        flat = values.reshape(DRAWS, -1)
        mean = weights @ flat
        answers[name] = mean, np.sqrt(weights**2 @ (flat - mean) ** 2)
    return answers


def varying(graph, y, x, prior_sigma2, prior_w, anchor):
    """Each component's first site is N(0, R), and the rest differ from it by the prior."""
    rng, (sites, size), seen = np.random.default_rng(0), x.shape, ~np.isnan(y)
    same = graph.components[:, None] == graph.components
    from_first = np.eye(sites) - np.eye(sites)[same.argmax(axis=1)]
    differences = from_first @ np.linalg.pinv(graph.laplacian.toarray()) @ from_first.T
    sigma2, w = prior_draws(*prior_sigma2, rng), prior_draws(*prior_w, rng)
    pulled = w @ x[seen].T
    cross = differences[:, None, seen] * pulled[:, None]
    cross += (anchor or FLAT) * same[:, None, seen] * x[seen].T
    covariances = np.einsum("ia,kiaj->kij", x[seen], cross[:, seen]) + sigma2 * np.eye(seen.sum())
    cross = cross.reshape(DRAWS, sites * size, -1)
    return weighed(y[seen], covariances, cross, {"sigma2": sigma2, "W": w})


def car_effect(graph, y, x, prior, *, rho=None, w=None, mean=0.0, variance=FLAT):
    """The `field` is the effect at each site, then the coefficients less their prior mean."""
    rng, seen = np.random.default_rng(0), ~np.isnan(y)
    sigma2 = prior_draws(*prior, rng)
    quantities = {"sigma2": sigma2}
    if w is None:
        w = quantities["W"] = prior_draws(*prior, rng)
    if rho is None:
        rho = quantities["rho"] = rng.random((DRAWS, 1, 1))
    counts = np.diag(np.maximum(graph.degrees, 1))
    effect = (w * np.linalg.inv(counts - rho * graph.adjacency.toarray()))[..., seen]
    effect = np.broadcast_to(effect, (DRAWS, *effect.shape[-2:]))
    covariances = effect[:, seen] + variance * x[seen] @ x[seen].T + sigma2 * np.eye(seen.sum())
    fixed = np.broadcast_to(variance * x[seen].T, (DRAWS, *x[seen].T.shape))
    centred = (y - mean * x.sum(axis=1))[seen]
    return weighed(centred, covariances, np.concatenate([effect, fixed], axis=1), quantities)
