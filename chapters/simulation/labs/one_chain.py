from typing import Annotated

import numpy as np

from chapters.controls import Choice, Count, Slider
from chapters.figures import Curves, Frame, Guide, Series, Table
from chapters.labs import lab
from chapters.simulation.plots import traces, whole
from chapters.simulation.settings import ising_torus
from engine.arrays import Floats
from engine.simulation import autocorrelation, n_eff, running_mean, running_quantiles, summarise
from engine.simulation.demonstrations import autoregression
from engine.simulation.samplers import Chain

_SIDE = 16
_AR, _ISING = {"source": ["autoregression"]}, {"source": ["ising"]}


@lab(
    examples={
        "slow": {},
        "very-slow": {"phi": 0.995, "length": 20_000},
        "ising": {"source": "ising"},
    }
)
def one_chain(
    rng: np.random.Generator,
    source: Annotated[
        str, Choice("chain", "A toy, or m on a 16×16 Ising torus", ("autoregression", "ising"))
    ] = "autoregression",
    phi: Annotated[
        float, Slider("φ", "The autocorrelation at lag 1", -0.9, 0.995, 0.005, when=_AR)
    ] = 0.9,
    beta: Annotated[float, Slider("β", "The Ising dependence", 0, 0.5, when=_ISING)] = 0.35,
    length: Annotated[int, Count("N", "The length of the chain", 100, 50_000, 100)] = 1_500,
) -> Frame:
    """One chain whose true mean is 0: its trace, running summaries and autocorrelations."""
    if source == "ising":
        chain = Chain(ising_torus(_SIDE, beta), rng=rng).statistics(length)[:, 0] / _SIDE**2
    else:
        chain = autoregression(phi, length, rng)
    summary, by_lags, lags = summarise(chain), n_eff(chain), np.arange(51)
    known = None if source == "ising" else length * (1 - phi) / (1 + phi)
    naive = summary.sd / length**0.5
    correlations = autocorrelation(chain)
    bars = [Series("", lags, correlations, "bars")]
    row = [summary.mean, naive, summary.monte_carlo_error, whole(by_lags), whole(summary.ess)]
    return Frame(
        [
            _running(chain),
            Curves("Autocorrelation", bars, "lag", y_range=(min(correlations.min(), 0), 1)),
            Table(
                "",
                [
                    "mean",
                    "sd/√N",
                    "Monte Carlo error",
                    "n_eff",
                    "ESS",
                    *(["true size"] if known else []),
                ],
                [[*row, whole(known)] if known else row],
            ),
        ],
        {
            "mean": summary.mean,
            "naive_error": naive,
            "monte_carlo_error": summary.monte_carlo_error,
            "n_eff": by_lags,
            "ess": summary.ess,
            "true_size": known,
        },
        {"iteration": np.arange(1, length + 1), "value": chain},
    )


def _running(chain: Floats) -> Curves:
    at = np.linspace(2, len(chain), 80).astype(int)
    low, high = running_quantiles(chain, [0.025, 0.975], at=at)
    (trace,) = traces("", {"": chain}).series
    series = [
        Series("", trace.x, trace.y, muted=True),
        Series("mean", at, running_mean(chain)[at - 1]),
        Series("2.5%, 97.5%", np.r_[at, np.nan, at], np.r_[low, np.nan, high]),
    ]
    return Curves("Trace and running summaries", series, "iteration", guides=[Guide("y", 0)])
