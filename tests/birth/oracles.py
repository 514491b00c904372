"""Slow, plain versions of what the engine does, which share no code with it."""

from itertools import permutations
from math import factorial

import numpy as np
from scipy.integrate import quad
from scipy.linalg import expm


def kernel(model, distance):
    return (np.abs(distance) + model.offset) ** -model.power


def rate(model, x, points):
    return model.rate * np.exp(model.strength * kernel(model, x - np.asarray(points)).sum())


def total(model, points, length):
    corners = sorted(points) or None
    return quad(lambda x: rate(model, x, points), 0, length, points=corners, limit=200)[0]


def complete(model, x, times, length, horizon):
    """(3.3) on [0, length], for births in order of time."""
    x, gaps = list(x), np.diff([0, *times, horizon])
    born = sum(np.log(rate(model, x[k], x[:k])) for k in range(len(x)))
    return born - sum(gap * (total(model, x[:k], length) - length) for k, gap in enumerate(gaps))


def projected(model, x, length, horizon):
    """(3.6), by the dense generator of the chain on subsets, with its real birth rates."""
    size = 2 ** len(x)
    generator = np.zeros((size, size))
    for subset in range(size):
        born = [place for i, place in enumerate(x) if subset >> i & 1]
        generator[subset, subset] = -total(model, born, length)
        for i, place in enumerate(x):
            if not subset >> i & 1:
                generator[subset, subset | 1 << i] = rate(model, place, born)
    return np.log(expm(horizon * generator)[0, -1] / horizon ** len(x)) + length * horizon


def order_densities(model, x, length):
    """For each order, the density of those places in turn against uniform ones."""
    return np.array(
        [
            np.prod([length * rate(model, o[k], o[:k]) / total(model, o[:k], length) for k in ks])
            for ks in [range(len(x))]
            for o in permutations(x)
        ]
    )


def stopped(model, x, length):
    return np.log(order_densities(model, x, length).sum() / factorial(len(x)))


def thinned(model, sides, horizon, rng):
    """Ogata's thinning, under the bound that every point might be at distance 0."""
    points, times, now = np.empty((0, len(sides))), [], 0.0
    while True:
        bound = model.rate * np.exp(max(model.strength, 0) * len(points) * kernel(model, 0))
        now += rng.exponential(1 / (bound * np.prod(sides)))
        if now > horizon:
            return points, np.array(times)
        place = rng.random(len(sides)) * sides
        felt = kernel(model, np.linalg.norm(points - place, axis=1)).sum()
        if rng.random() * bound < model.rate * np.exp(model.strength * felt):
            points, times = np.vstack([points, place]), [*times, now]
