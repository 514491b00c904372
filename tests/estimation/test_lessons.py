"""The numbers that the lessons quote, and what their labs promise."""

import numpy as np
import pytest
from scipy.special import ndtr

from chapters.catalogue import locate
from chapters.estimation.books import (
    BOOK_FIELD,
    FOUR_MODELS,
    fitted,
    lattice_data,
    state_fit,
    torus_case,
)
from chapters.experiments import load_experiment
from chapters.labs import load_lab
from engine.auto_models import AutoModel, moments
from engine.estimation.stochastic import effective_share
from engine.gmrf.summaries import likeness
from engine.graphs import load_graph


def quotes(section, *texts):
    lesson = " ".join(locate(f"estimation.{section}", "section").section.lesson().split())
    for text in texts:
        assert text.replace("−", "-") in lesson.replace("−", "-")


def row(values, decimals):
    return " | ".join(f"{value:.{decimals}f}" for value in values)


def results(name, example=None, **settings):
    lab = load_lab(f"estimation.{name}")
    *_, frame = lab.frames(lab.values({}, example=example) | settings, seed=1)
    return frame.results


def test_the_path_and_the_pair():
    exact = moments(AutoModel("ising", load_graph("path:11"), beta=np.log(2)))
    assert exact.mean[1] == pytest.approx(6)
    quotes("likelihood", f"= {np.log(2):.3f}$", f"error {exact.covariance[1, 1] ** -0.5:.3f}")
    rho = np.linspace(0, 0.99, 100)
    best = rho[np.argmax(np.log(1 - rho**2) / 2 - np.log(5 - 4 * rho))]
    quotes("gaussian", f"\\hat\\rho = {best:.1f}$", f"= {(5 - 4 * best) / 2:.1f}$")


def test_the_torus():
    small = np.linalg.det(np.eye(16) - 0.2 * load_graph("torus:4x4").adjacency.toarray())
    sites = torus_case("autonormal")
    _, beta, sigma2 = fitted("autonormal", sites).parameters.values()
    c, r = sites.response.var(), likeness(sites.graph, sites.response - sites.response.mean())
    assert sigma2.estimate == pytest.approx(c * (1 - 4 * beta.estimate * r))
    quotes("torus", f"is {small:.3f}", f"c = {c:.3f}", f"r = {r:.4f}", f"{beta.estimate:.4f}")
    quotes("torus", f"error {beta.se:.3f}", f"= {sigma2.estimate:.3f}")


def test_the_four_models():
    fits = [state_fit("log_income", name) for name in FOUR_MODELS]
    slopes, moran = [fit.covariates["graduates"] for fit in fits], fits[0].moran
    quotes(
        "comparison",
        row([slope.estimate for slope in slopes], 4),
        row([slope.se for slope in slopes], 4),
        row([fit.log_likelihood for fit in fits], 2),
        row([fit.aic for fit in fits], 1),
        f"it is {moran.statistic:.2f}, with $p = {moran.p_value:.4f}",
        f"is {fits[3].independence.statistic:.2f}",
    )


def test_the_books_field():
    table, sites = results("count-table"), lattice_data(BOOK_FIELD)
    quotes("pseudo", row(table["sites"], 0), row(table["ones"], 0), f"{table['alpha']:.3f}")
    for coding in fitted("autologistic", sites, method="coding").codings:
        quotes(
            "coding",
            " | ".join(f"{e.estimate:.3f} ({e.se:.3f})" for e in coding.parameters.values()),
        )
    naive, robust, resampled = (
        fitted("autologistic", sites, se=kind).parameters["beta"]
        for kind in ("naive", "sandwich", "bootstrap")
    )
    first, second = (2 * ndtr(-item.estimate / item.se) for item in (naive, robust))
    quotes("errors", f"{naive.se:.3f} | {robust.se:.3f} | {resampled.se:.2f} |")
    quotes("errors", f"from {first:.4f} to {second:.2f}", f"{2 * ndtr(-1.96 / 2**0.5):.3f}")


def test_the_monte_carlo_examples():
    found = fitted("ising", torus_case("ising"), method="mc-newton")
    assert found.monte_carlo.errors["beta"] < 1e-4
    exact = fitted("ising", torus_case("ising")).parameters["beta"]
    quotes("newton", f"error of {exact.se:.4f}", f"{found.monte_carlo.fields:,} fields")
    weights = np.exp(0.1 * np.array([-2, 0, 4]))
    quotes(
        "importance", f"{weights[0]:.3f}, 1 and {weights[2]:.3f}, with mean {weights.mean():.3f}"
    )
    quotes(
        "importance",
        f"{-np.log(weights.mean()):.3f}",
        f"{3 * effective_share(weights / weights.sum()):.2f}",
    )
    tilted = np.exp(np.random.default_rng(0).standard_normal(200_000))
    assert effective_share(tilted / tilted.sum()) == pytest.approx(0.37, abs=0.02)
    variance = moments(AutoModel("ising", load_graph("torus:64x64"), beta=0.3)).covariance[1, 1]
    quotes("abc", f"of {variance**0.5 / 8192:.3f}", f"{(1 + 0.25 / 3) ** 0.5 - 1:.0%} too wide")
    quotes("exchange", f"probability {np.exp(-0.6):.3f}")


def test_the_window_of_a_loose_tolerance():
    torus = load_graph("torus:64x64")
    low, middle, high = (moments(AutoModel("ising", torus, beta=b)) for b in (0.23, 0.3, 0.356))
    gaps = np.diff([low.mean[1], middle.mean[1], high.mean[1]]) / torus.n_edges
    assert gaps == pytest.approx([0.1, 0.1], abs=0.001) and middle.covariance[1, 1] > 0.01**-2
    quotes("abc", "about 0.23 to 0.36", "under 0.01")


def test_the_labs_show_what_the_lessons_promise():
    assert results("matching-moments", "frozen")["beta"] is None
    near, far = results("three-curves"), results("three-curves", miss=-4.0)
    assert near["peaks"]["Monte Carlo"] == pytest.approx(near["peaks"]["exact"], abs=0.01)
    assert far["weight_share"] < 0.02
    climb = results("newton-steps")
    assert abs(climb["estimate"] - climb["exact"].estimate) < 4 * climb["monte_carlo_error"]
    eight = results("two-codings", neighbours="8")
    one_set = np.mean([coding.parameters["beta"].se for coding in eight["coding"]["codings"]])
    assert one_set / eight["pseudo"]["parameters"]["beta"].se == pytest.approx(2**0.5, rel=0.1)


@pytest.mark.slow
def test_a_loose_tolerance_widens_the_posterior_as_stated():
    found = results("abc-tolerance", tolerance=2.0, steps=3000)
    assert found["draws"].std() / found["exact"].se == pytest.approx((1 + 4 / 3) ** 0.5, rel=0.12)


def test_the_size_study_is_an_experiment():
    study = load_experiment("size-study")
    found = study.run(study.values({"side": "20", "resamples": "50"}), 60, seed=1).results[
        "results"
    ]
    assert found["se"]["bootstrap"] / found["se"]["naive"] == pytest.approx(2**0.5, rel=0.1)
