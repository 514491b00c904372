import numpy as np
import pytest
from scipy.signal import lfilter

from engine import InputError
from engine.simulation import (
    autocorrelation,
    ess,
    n_eff,
    r_hat,
    running_mean,
    running_quantiles,
    summarise,
)
from tests.simulation.arviz_answers import ANSWERS, CHAINS


def autoregression(rho, shape, seed=1):
    return lfilter([1], [1, -rho], np.random.default_rng(seed).standard_normal(shape))


@pytest.mark.parametrize("name", CHAINS)
def test_the_modern_diagnostics_are_those_of_arviz(name):
    found = summarise(CHAINS[name])
    ours = found.ess, found.tail_ess, found.r_hat, found.monte_carlo_error
    assert ours == pytest.approx(ANSWERS[name], rel=1e-7)


def test_running_summaries_and_autocorrelations_follow_their_definitions():
    chain = autoregression(0.7, 90)
    assert running_mean(chain) == pytest.approx([chain[:t].mean() for t in range(1, 91)])
    medians = running_quantiles(chain, [0.5, 1], at=[1, 7, 90])
    assert medians[:, 1] == pytest.approx([sorted(chain[:7])[3], max(chain[:7])])
    gaps = chain - chain.mean()
    rho = [gaps[k:] @ gaps[: 90 - k] / (gaps @ gaps) for k in range(51)]
    assert autocorrelation(chain) == pytest.approx(rho)
    assert n_eff(chain) == pytest.approx(90 / (1 + 2 * sum(rho[1:])))


@pytest.mark.parametrize("rho", [0, 0.5, 0.8])
def test_both_sizes_match_an_autoregression(rho):
    # Summing 50 lags of 200,000 draws has a relative error near √(4 × 50/200,000) = 3%.
    chain, truth = autoregression(rho, 200_000), 200_000 * (1 - rho) / (1 + rho)
    assert (n_eff(chain), ess(chain)) == pytest.approx((truth, truth), rel=0.12)


def test_fifty_lags_flatter_a_very_slow_chain():
    chain = autoregression(0.999, 100_000)
    assert 100_000 / 101 < n_eff(chain) < 1100 and ess(chain) < 150


def test_ranks_ignore_the_scale():
    draws = autoregression(0.6, (4, 300))
    assert ess(np.exp(3 * draws)) == pytest.approx(ess(draws))


def test_chains_that_never_move_do_not_pass():
    assert np.isnan([n_eff(np.ones(99)), ess(np.ones(99)), r_hat(np.ones(99))]).all()
    assert r_hat([np.zeros(20), np.ones(20)]) == np.inf
    assert not summarise(np.ones((4, 500))).converged


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: n_eff(np.arange(50)), "no lag 50"),
        (lambda: ess([1, 2, 3]), "at least 8"),
        (lambda: r_hat([[1] * 9, [1] * 10]), "equally long"),
        (lambda: running_mean([1, np.nan]), "finite"),
        (lambda: running_mean([[1, 2]]), "flat list"),
        (lambda: running_quantiles([1, 2], [0.5], at=[3]), "from 1 to 2"),
        (lambda: running_quantiles([1, 2], [50], at=[2]), "between 0 and 1"),
    ],
)
def test_bad_chains_are_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()
