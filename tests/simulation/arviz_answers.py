"""Chains made by formula, and what ArviZ says of them.

ArviZ is no dependency. To renew the answers, run this file in an environment that has it.
"""

import random
from statistics import NormalDist

import numpy as np


def _noise(chains, length):
    """Normal values from Python's generator, whose sequence is the same in every version."""
    source = random.Random(2021)
    return np.reshape(
        [NormalDist().inv_cdf(source.random()) for _ in range(chains * length)], (chains, length)
    )


def _autoregression(rho, chains, length):
    draws = _noise(chains, length)
    for t in range(1, length):
        draws[:, t] += rho * draws[:, t - 1]
    return draws


CHAINS = {
    "independent": _noise(4, 500),
    "slow": _autoregression(0.95, 4, 1000),
    "alternating": _autoregression(-0.6, 4, 400),
    "odd length": _autoregression(0.5, 3, 201),
    "apart": _noise(4, 300) + np.arange(4)[:, None],
    "unequal spreads": _noise(4, 300) * np.array([1, 1, 1, 4])[:, None],
    "heavy tails": np.sinh(2 * _autoregression(0.7, 2, 600)),
    "ties": np.round(_autoregression(0.8, 4, 250)),
    "drifting": _noise(2, 200) + np.linspace(0, 3, 200),
}

# Bulk ESS, tail ESS, R-hat, and the Monte Carlo error of the mean, from ArviZ 0.23.4.
ANSWERS = {
    "independent": (2044.18687, 2101.82736, 0.998509438, 0.0221040467),
    "slow": (90.23618, 200.900491, 1.05303473, 0.354930325),
    "alternating": (5126.59197, 1541.25584, 1.00152328, 0.0178996613),
    "odd length": (128.479175, 205.962135, 1.01496055, 0.103218852),
    "apart": (7.32078359, 43.1343085, 1.5301946, 0.559282054),
    "unequal spreads": (1141.10293, 27.4741396, 1.20581532, 0.0639296068),
    "heavy tails": (175.389207, 299.993922, 1.0001008, 31.9873045),
    "ties": (51.0176611, 145.141793, 1.07081048, 0.248431958),
    "drifting": (5.38615447, 70.0753438, 1.28680684, 0.579689362),
}

if __name__ == "__main__":
    import arviz

    for name, draws in CHAINS.items():
        answers = (
            arviz.ess(draws, method="bulk"),
            arviz.ess(draws, method="tail"),
            arviz.rhat(draws, method="rank"),
            arviz.mcse(draws, method="mean"),
        )
        print(f'    "{name}": {tuple(float(f"{np.asarray(a).item():.9g}") for a in answers)},')
