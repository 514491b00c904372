"""The numbers in the lessons, and what the labs are said to show."""

from dataclasses import replace
from itertools import islice

import numpy as np
import pytest
from scipy.special import expit
from scipy.stats import invgamma

from chapters.catalogue import locate
from chapters.labs import load_lab
from chapters.simulation.settings import exact_product, ising_torus
from engine import InputError
from engine.graphs import band, load_graph
from engine.simulation import VaryingModel, n_eff
from engine.simulation.bayes.study import SMOOTHING, simulate_study
from engine.simulation.ising_limit import CRITICAL_BETA, spontaneous_magnetisation

LINE = np.eye(500) / 10 + band(500, 2).laplacian.toarray() / 0.1
BOND = 1 - np.exp(-0.88)
HASTINGS = invgamma.pdf(2, 5, scale=15) / invgamma.pdf(3, 5, scale=10)
NUMBERS = {
    "gaussian": {"4,950": 100 * 99 / 2, "136": 16 * 17 / 2},
    "gibbs": {"0.832": expit(1.6)},
    "coding": {"0.462": np.tanh(0.5)},
    "models": {"0.047": expit(-3), "0.269": expit(-1), "20.1": np.e**3, "2.72": np.e},
    "phase": {"0.4407": CRITICAL_BETA, "1.763": 4 * CRITICAL_BETA}
    | dict(
        zip(("0.749", "0.911", "0.974"), spontaneous_magnetisation([0.45, 0.5, 0.6]), strict=True)
    ),
    "burn-in": {
        text: np.ceil(np.log(0.01) / np.log(r * r)) for text, r in (("4", 0.5), ("230", 0.99))
    },
    "clusters": {"0.585": BOND, "0.342": BOND**2, "0.671": (1 + BOND**2) / 2},
    "coupling": {"0.802": expit(1.4), "0.198": expit(-1.4)},
    "traces": {"79": 1500 / 19, "4.4": 19**0.5, "15": 1500 / 101},
    "chains": {"1.41": (0.99 + np.var([1, 1, 1, 3], ddof=1)) ** 0.5},
    "smoothing": {"10.02": 201.4 / 20.1, "0.22": 20.1**-0.5},
    "schemes": {
        "0.71": np.linalg.inv(LINE)[250, 250] ** 0.5,
        "6": 100 / (2.001 + 249.5 - 2) ** 0.5,
    },
    "tuning": {"1.341": HASTINGS, "0.671": HASTINGS / 2},
    "neighbours": {"50,001": 1 + 500 * 10 / 0.1},
}


def results(name, *, frames=None, seed=1, memory=None, **settings):
    lab = load_lab(f"simulation.{name}")
    values = lab.values({key: str(value) for key, value in settings.items()})
    *_, last = islice(lab.frames(values, seed=seed, memory=memory), frames)
    return last.results


def says(section, numbers):
    lesson = locate(f"simulation.{section}", "section").section.lesson()
    for text, value in numbers.items():
        assert text in lesson and f"{value:,.{len(text.partition('.')[2])}f}" == text


@pytest.mark.parametrize("section", NUMBERS)
def test_a_lessons_numbers(section):
    says(section, NUMBERS[section])


def test_only_the_two_sound_recipes_give_the_car():
    options = load_lab("simulation.cholesky-draws").controls["method"].options
    found = [results("cholesky-draws", method=name, draws=10_000) for name in options]
    assert [run["largest_error"] < 0.06 for run in found] == [True, True, False, False]
    assert [run["exact"] for run in found] == [True, True, False, False]
    assert found[0]["nonzero"] < found[1]["nonzero"] == 136


@pytest.mark.parametrize(
    ("model", "mean"),
    [
        ("ising", lambda s: np.tanh(0.4 * s)),
        ("autologistic", lambda s: expit(-1 + 0.4 * s)),
        ("autobinomial", lambda s: 4 * expit(-2 + s / 4)),
        ("autopoisson", lambda s: np.exp(3 - s / 10)),
    ],
)
def test_the_stepper_shows_the_conditional_that_it_drew_from(model, mean):
    step = results("gibbs-steps", model=model, frames=38)
    assert step["site"] == "13" and step["mean"] == pytest.approx(mean(step["neighbour_sum"]))


def test_coding_sets_are_as_many_as_the_lesson_says_and_flips_never_touch():
    for name, count in {"torus:8x8": 2, "torus:7x7": 3, "grid:8x8:2": 4, "us48": 4}.items():
        step, graph = results("coding-sets", graph=name, frames=2), load_graph(name)
        assert len(step["sizes"]) == count and step["flipped"]
        assert not any(
            set(graph.neighbours(site)) & set(step["flipped"]) for site in step["flipped"]
        )


def test_redrawing_all_at_once_loses_the_dependence():
    found = results("all-at-once", frames=400)
    assert (found["coding"], found["all_at_once"]) == pytest.approx((found["exact"], 0), abs=0.03)


def test_a_living_field_carries_on_until_its_model_changes():
    memory = {}
    results("living-field", frames=5, memory=memory)
    assert results("living-field", frames=1, memory=memory, beta=0.1)["sweeps"] == 6
    with pytest.raises(InputError):
        results("living-field", frames=1, memory=memory, model="autopoisson", poisson_beta=0.01)
    icar = results("living-field", frames=3, memory=memory, model="icar", graph="us48")
    assert icar["sweeps"] == 3 and icar["mean"] == pytest.approx(0, abs=1e-12)


def test_a_finite_torus_follows_yangs_formula():
    found = results("phase-transition", beta=0.5, side=16, frames=200)
    assert found["absolute_magnetisation"] == pytest.approx(found["infinite_lattice"], abs=0.02)


@pytest.mark.parametrize(
    ("beta", "ten", "hundred", "exact", "sd"),
    [
        (0.25, "0.28", "0.28", "0.279", "0.013"),
        (0.40, "0.53", "0.55", "0.553", "0.018"),
        (0.45, "0.61", "0.70", "0.757", "0.022"),
    ],
)
def test_the_table_of_burn_ins(beta, ten, hundred, exact, sd):
    says("burn-in", dict(zip((exact, sd), exact_product(ising_torus(64, beta)), strict=True)))
    for sweeps, text in ((10, ten), (100, hundred)):
        run = results("ten-sweeps", beta=beta, burn_in=sweeps)
        assert abs(run["found"] - float(text)) < 0.005 + 3 * run["monte_carlo_error"]
        assert run["biased"] == (beta == 0.45 or (beta, sweeps) == (0.40, 10))


def test_clusters_beat_sites_at_the_critical_value():
    race = results("cluster-race")
    assert race["swendsen-wang"]["ess"] > 4 * race["coding"]["ess"]
    assert results("cluster-steps", beta=0, frames=1)["clusters"] == 24**2


def test_coupling_ends_in_a_draw_or_fails_openly():
    last = results("closing-in")
    assert last["exact"] and last["time"] == last["undecided"] == 0
    with pytest.raises(InputError, match="had not met"):
        results("closing-in", beta=0.7, side=16)


def test_the_diagnostics_fail_as_the_lessons_say():
    slow = results("one-chain", phi=0.995, length=20_000)
    assert slow["n_eff"] > 3 * slow["true_size"] and slow["ess"] < 2 * slow["true_size"]
    assert results("four-chains", beta=0.55)["r_hat"] > 1.5
    assert results("four-chains", beta=0.55, starts="all +1", sweeps=4000)["fooled"]
    cured = results("four-chains", beta=0.55, starts="all +1", sampler="swendsen-wang")
    assert cured["converged"] and not cured["fooled"]


def test_the_posterior_recovers_the_hidden_line():
    found = results("hidden-line", prior="proper")
    assert found["error"] < 1 and found["coverage"] > 0.85


def test_scheme_1_forgets_one_per_cent_of_a_wrong_level_a_sweep():
    level = -np.linalg.solve(np.tril(LINE), np.triu(LINE, 1) @ np.ones(500))
    assert 1 - level.mean() == pytest.approx(0.01, abs=0.0005)


def test_middling_steps_are_best():
    bold, middling, timid = (results("tune-proposals", k1=k, k2=k) for k in (0.5, 5, 1000))
    assert bold["acceptance"] < 0.25 < middling["acceptance"] < 0.35 < timid["acceptance"]
    assert middling["n_eff"]["W"] > 2 * max(bold["n_eff"]["W"], timid["n_eff"]["W"])


def test_on_the_complete_graph_scheme_1_scores_well_and_is_wrong():
    data = simulate_study(SMOOTHING, 499, rng=1)
    y = data.model.data.y - data.model.data.y.mean() + 10
    priors = {"prior_sigma2": SMOOTHING.prior_sigma2, "prior_w": SMOOTHING.prior_w}
    chain = replace(data, model=VaryingModel(data.model.graph, y, **priors)).chain(1, rng=2)
    sigma2 = chain.advance(1500)["sigma2"]
    assert chain.field.mean() < 1 and 100 < sigma2.mean() < 115 and n_eff(sigma2) > 300


def test_a_smooth_effect_takes_some_of_the_slope_and_slows_the_intercept():
    weak, strong = (results("car-regression", rho=rho) for rho in (0.5, 0.99))
    slope = strong["covariates"]["graduates"]
    assert slope["mean"] == pytest.approx(0.08, abs=0.005)
    assert slope["sd"] > weak["covariates"]["graduates"]["sd"]
    assert strong["parameters"]["mu"]["ess"] < weak["parameters"]["mu"]["ess"] / 4
