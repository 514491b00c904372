"""`mrf correlation`, `mrf fill`, and `mrf simulate` for the Gaussian models."""

from pathlib import Path

import numpy as np
import pytest

from engine.formats import read_table

ISLAND = "edges:1-2-3,4"


@pytest.fixture
def run(mrf):
    return lambda line: mrf(*line.split())


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("car --rho 0.49 --pair AL FL", 0.1992723),
        ("car --rho 0,97 --pair alabama Georgia", 0.6489867),
        ("car --rho -0.99999 --pair VT MA", -0.1051201),
        ("sar --rho -1.37 --variance degree --pair MD PA", 0.463498),
    ],
)
def test_a_pair(run, arguments, expected):
    found = run(f"correlation {arguments} --graph us48 --json").json
    assert found["correlation"] == pytest.approx(expected, abs=1e-6)


def test_walks_come_with_both_correlations(run):
    line = "correlation car --graph us48 --rho 0.97 --pair AL FL --walks 100"
    found = run(f"{line} --json --out walks.csv").json
    assert found["partial_correlation"] == pytest.approx(0.97 / np.sqrt(8))
    assert found["walks"]["sum"][-1] == pytest.approx(0.9526, abs=5e-5)
    assert read_table("walks.csv").numbers("probability")[2] == pytest.approx(0.05)
    assert "its limit is 0.967" in run(line).text


@pytest.mark.parametrize(("rho", "told"), [(0.49, False), (0.97, True), (-0.9, False)])
def test_a_crossing_of_ranks_is_pointed_out(run, rho, told):
    text = run(f"correlation car --graph us48 --rho {rho} --site AL").text
    assert ("GA has overtaken FL" in text) is told


def test_the_command_and_its_lab_agree(run):
    command = run("correlation car --graph us48 --rho 0.97 --site VT --json").json
    lab = run("lab gmrf.implied-correlation --set rho=0.97 --set site=VT --json").json["results"]
    assert lab.items() <= command.items()
    assert command["matrix"][command["sites"].index("VT")] == pytest.approx(lab["correlations"])


@pytest.mark.parametrize(
    "model",
    ["autonormal --beta 1/4", "car --rho 0.5", "icar", "leroux --lambda 0", "sar --rho 0.5", "bym"],
)
def test_every_model_on_a_graph_with_an_island(run, model):
    line = f"{model} --graph {ISLAND} --islands"
    for command in ("correlation", "simulate", "fill --observe 1=2"):
        assert "1 island kept as independent: 4" in run(f"{command} {line} keep").text
        assert run(f"{command} {line} drop --json").json["sites"] == ["1", "2", "3"]
    assert run(f"correlation {line} keep --pair 1 4 --json").json["correlation"] == 0


def test_draws_repeat_with_their_seed_and_are_written_by_site(run):
    line = "simulate icar --graph grid:3x4 --mu 5 --samples 2 --json"
    first = run(f"{line} --out draws.csv").json
    assert run(f"{line} --seed {first['seed']}").json == first
    assert np.mean(first["samples"], axis=1) == pytest.approx(5)
    assert read_table("draws.csv").numbers("value_2").tolist() == first["samples"][1]


def test_a_table_with_gaps_is_filled_in(run):
    Path("seen.csv").write_text("id;yield\n4;9,0\n2;NA\n1;3,0\n")
    line = "fill icar seen.csv --response yield --graph path:4"
    found = run(f"{line} --json").json
    assert found["mean"] == pytest.approx([3, 5, 7, 9])
    assert np.square(found["sd"]) == pytest.approx([0, 2 / 3, 2 / 3, 0])
    assert run(f"{line} --out seen.csv").refused("another name")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("correlation car --graph us48 --rho 1", "ICAR"),
        ("simulate sar --graph us48 --rho -1.4", "(−1.3923866, 1)"),
        (f"simulate car --graph {ISLAND} --rho 0.5", "'4'"),
        (f"correlation icar --graph {ISLAND} --islands drop --site 4", "was dropped"),
        ("correlation car --graph us48", "needs --rho"),
        ("correlation icar --graph us48 --rho 0.5", "has no --rho"),
        ("correlation ising --graph us48 --beta 0.5", "no Gaussian model"),
        ("correlation car --rho 0.5", "--graph"),
        ("correlation car --graph us48 --rho 0.5 --pair AL Alabama", "two different"),
        ("correlation car --graph us48 --rho 0.5 --pair AL Florda", "Florida"),
        ("correlation car --graph us48 --rho 0.5 --walks 5", "--pair"),
        ("correlation bym --graph us48 --pair AL FL --walks 5", "intrinsic"),
        ("correlation car --graph us48 --rho 0.5 --sigma2 -1", "positive"),
        ("simulate icar --graph us48 --samples 1000000", "fewer"),
        ("fill icar --graph us48", "--observe"),
        ("fill icar --graph us48 --observe CA", "SITE=X"),
    ],
)
def test_bad_input(run, line, words):
    assert run(line).refused(words)
