"""`mrf birth simulate`, `mrf birth fit`, and the two experiments."""

from pathlib import Path

import pytest

from chapters.birth.samples import COMPLETE, POSITIONS
from chapters.experiments import load_experiment

LINE = "--window 0,5 --horizon 5"


@pytest.fixture
def birth(mrf):
    return lambda line, *paths: mrf("birth", *line.split(), *paths)


def test_the_reference_fits(birth):
    complete = birth(f"fit {LINE} --json", COMPLETE).json
    assert complete["parameters"]["strength"]["estimate"] == pytest.approx(1.0719677, abs=1e-6)
    assert [complete["beta"], complete["log_likelihood"]] == pytest.approx([1.0353587, 10.860121])
    exact = birth("fit --window 0,5 --horizon 1.5 --json", POSITIONS).json
    found = exact["parameters"]["strength"]
    assert [found["estimate"], exact["log_likelihood"]] == pytest.approx(
        [2.3491952, 0.6406316], 1e-5
    )
    assert found["se"] == pytest.approx(2.073, abs=5e-4) and exact["monte_carlo_error"] is None


@pytest.mark.parametrize("method", ["mc-likelihood", "em"])
def test_a_simulated_fit_repeats_and_gives_its_error(birth, method):
    line = f"fit --window 0,5 --horizon 1.5 --method {method} --samples 500 --seed 1"
    found = birth(f"{line} --json", POSITIONS).json
    error = found["monte_carlo_error"]["strength"]
    assert found["parameters"]["strength"]["estimate"] == pytest.approx(2.3492, abs=4 * error)
    assert f"Monte Carlo error is {error:.2g}" in birth(line, POSITIONS).text


@pytest.mark.parametrize(("window", "keys"), [("0,20", "xt"), ("0,4,-5,0", "xyt")])
def test_what_is_simulated_can_be_fitted(birth, window, keys):
    settings = f"--window {window} --horizon 6 --offset 0.5 --json"
    drawn = birth(f"simulate --strength -0.3 --seed 1 --out b.csv {settings}").json
    assert list(drawn["points"][0]) == list(keys) and drawn["ending"] == "horizon"
    found = birth(f"fit b.csv {settings}").json
    strength = found["parameters"]["strength"]
    assert strength["estimate"] == pytest.approx(-0.3, abs=4 * strength["se"])
    assert (found["births"], found["beta"]) == (len(drawn["points"]), 0)
    assert "at or below zero strength" in birth(f"fit b.csv {settings[:-7]}").text


def test_an_explosion_is_announced_and_can_still_be_fitted(birth):
    run = birth(f"simulate --strength 3 {LINE} --births 200 --seed 1 --out b.csv")
    assert run.code == 0 and "cap of 200 births" in run.text and "--stopped" in run.err
    found = birth("fit b.csv --window 0,5 --stopped --json").json["parameters"]["strength"]
    assert found["estimate"] == pytest.approx(3, abs=4 * found["se"])
    assert "exploded" in birth(f"simulate --strength 3 {LINE} --seed 1").text


def test_a_run_may_be_empty(birth):
    line = "simulate --strength 1 --window 0,1,0,1 --horizon 0.0001 --seed 1"
    assert birth(f"{line} --json --out b.csv").json["points"] == []
    assert "0 births" in birth(line).text
    assert birth("fit b.csv --window 0,1,0,1 --horizon 1").refused("no ")


def test_a_wrong_base_rate_does_not_pass_for_repulsion(birth):
    text = birth(f"fit {LINE} --rate 40", COMPLETE).text
    assert "Repulsion, but only if the model is right" in text and "--estimate rate" in text


def test_ties_are_remarked_on(birth):
    Path("b.csv").write_text("x,t\n4,3\n1,0.5\n1,0.5\n2,1\n")
    run = birth(f"fit b.csv {LINE}")
    assert run.code == 0 and "1 tie" in run.err


@pytest.mark.parametrize(
    ("rows", "line", "words"),
    [
        ("x,t\n1,1\n", LINE, "one point"),
        ("x,t\n1,1\n7,2\n", LINE, "leaves out point 2"),
        ("x,t\n1,1\n2,6\n", LINE, "horizon 5 comes before"),
        ("x,t\n1,1\n2,2\n", "--window 0,5", "--stopped"),
        ("x,t\n1,1\n2,2\n", f"{LINE} --method pseudo", "no method"),
        ("place,t\n1,1\n2,2\n", LINE, "'x'"),
    ],
)
def test_refusals(birth, rows, line, words):
    Path("b.csv").write_text(rows)
    assert birth(f"fit b.csv {line}").refused(words)


@pytest.mark.slow
def test_table_4_1():
    experiment = load_experiment("birth.complete-estimates")
    found = experiment.run(experiment.defaults, 340, seed=1).results["results"]
    quartiles = [found["those above 0"][name] for name in ("Q1", "median", "Q3")]
    assert quartiles == pytest.approx([0.854, 0.982, 1.058], abs=0.05)
    assert [found["at_zero"], found["covered"]] == pytest.approx([0.05, 0.95], abs=0.04)


def test_all_four_samplers_close_in_on_the_maximum_for_the_positions():
    experiment = load_experiment("birth.hidden-times")
    found = experiment.run({"samples": 100}, 5, seed=1).results["results"]
    medians = [found[case]["median"] for case in ("plain", "uniform", "beta", "one-at-a-time")]
    assert medians == pytest.approx([found["projected_beta"]] * 4, abs=0.08)
