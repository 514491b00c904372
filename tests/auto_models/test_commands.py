"""`mrf partition`, and `mrf simulate` for the auto-models."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from chapters.auto_models.partition_report import exponential
from engine.formats import read_table
from engine.graphs import load_graph
from tests.auto_models.brute_force import build, law

SITES = "id;area;size;wet\n3;0,5;2;1\n1;2;3;0\n4;1;1;2\n2;1,5;2;-1\n"
WET = {"covariates": {"wet": [0, -1, 1, 2]}, "coefficients": {"wet": 0.4}}
GRAPH = "edges:1-2,2-3,4"
FLAGS = {
    "ising --alpha 0,2 --beta -1/2": build("ising", GRAPH, alpha=0.2, beta=-0.5),
    "autologistic --alpha -1 --beta 1 --centered --covariate wet=0.4 --data sites.csv": build(
        "autologistic", GRAPH, alpha=-1, beta=1, centered=True, **WET
    ),
    "autobinomial --beta -0.4 --trials size --data sites.csv": build(
        "autobinomial", GRAPH, beta=-0.4, trials=[3, 2, 2, 1]
    ),
    "autopoisson --beta 0.3 --truncate 3 --exposure area --data sites.csv": build(
        "autopoisson", GRAPH, beta=0.3, truncate=3, offset=np.log([2, 1.5, 0.5, 1])
    ),
}


@pytest.fixture
def run(mrf):
    Path("sites.csv").write_text(SITES)
    return lambda line: mrf(*line.split())


@pytest.mark.parametrize(
    ("line", "log_z", "method"),
    [
        ("ising --graph grid:4x4 --beta 0.3", 12.2270499262, "enumeration"),
        ("ising --graph cylinder:10x10 --beta 0.44", 91.3500689255, "transfer"),
        ("ising --graph torus:64x64 --beta 0.44", 3804.6775594440, "kaufman"),
        (
            "autologistic --graph grid:4x4 --alpha -1 --beta 0.5 --method transfer",
            6.5116701599,
            "transfer",
        ),
        ("autopoisson --graph grid:30x30 --alpha 1 --beta 0", 900 * np.e, "independence"),
    ],
)
def test_reference_constants(run, line, log_z, method):
    found = run(f"partition {line} --json").json
    assert (found["log_z"], found["method"]) == (pytest.approx(log_z, abs=1e-9), method)


@pytest.mark.parametrize(("flags", "model"), FLAGS.items(), ids=FLAGS)
def test_the_flags_reach_the_model(run, flags, model):
    fields, chances, log_z = law(model)
    found = run(f"partition {flags} --graph {GRAPH} --moments --json").json
    assert found["log_z"] == pytest.approx(log_z)
    assert found["moments"]["mean"][0] == pytest.approx(chances @ fields.sum(axis=1))
    assert "Sufficient statistics" in run(f"partition {flags} --graph {GRAPH} --moments").out

    mean = chances @ fields
    error = np.sqrt(chances @ (fields - mean) ** 2 / 2000)
    for sampler in ("exact", "gibbs", "coding", *["swendsen-wang"] * model.is_binary):
        line = f"simulate {flags} --graph {GRAPH} --sampler {sampler} --samples 2000 --seed 1"
        drawn = run(f"{line} --json").json
        assert drawn["sampler"] == sampler and drawn["sites"] == ["1", "2", "3", "4"]
        assert (np.abs(np.mean(drawn["samples"], axis=0) - mean) < 4 * error).all()


def test_row_and_column_beta(run):
    found = run("partition ising --graph grid:2x3 --beta-row 0.5 --beta-column -0.2 --json").json
    assert found["log_z"] == pytest.approx(law(build("ising", "grid:2x3", beta=(0.5, -0.2)))[2])


@pytest.mark.parametrize(
    ("model", "precision"),
    [
        ("autonormal --beta 0.1", lambda a, d: np.eye(6) - 0.1 * a),
        ("car --rho 0.7", lambda a, d: d - 0.7 * a),
        ("icar", lambda a, d: d - a),
    ],
)
def test_gaussian_constants(run, model, precision):
    adjacency = load_graph("book-six").adjacency.toarray()
    roots = np.linalg.eigvalsh(precision(adjacency, np.diag(adjacency.sum(axis=1))) / 2)
    found = run(f"partition {model} --graph book-six --sigma2 2 --json").json
    assert found["log_z"] == pytest.approx(np.log(2 * np.pi / roots[roots > 1e-9]).sum() / 2)


@pytest.mark.parametrize("model", ["autonormal --beta 0.2", "car --rho 0.5"])
def test_covariates_move_a_gaussian_mean_and_survive_a_dropped_island(run, model):
    line = f"simulate {model} --graph {GRAPH} --mu 1 --sigma2 1e-12 --islands drop --json"
    found = run(f"{line} --covariate wet=2 --data sites.csv --sampler gibbs").json
    assert found["samples"] == [pytest.approx([1, -1, 3], abs=1e-4)]
    assert found["parameters"]["mu"] == 1 and found["covariates"] == {"wet": 2}


def test_counts_repeat_with_their_seed_and_are_written_whole(run):
    line = "simulate autopoisson --graph north-carolina --alpha -6 --beta -0.01 --json"
    first = run(f"{line} --exposure births_1974 --out counts.csv").json
    assert run(f"{line} --exposure births_1974 --seed {first['seed']}").json == first
    assert list(read_table("counts.csv").text("value")) == list(map(str, first["samples"][0]))


def test_the_sampler_follows_the_model_and_the_flags(run):
    def chosen(flags):
        found = run(f"simulate ising --graph torus:24x24 {flags} --json").json
        return found["sampler"], found.get("burn_in")

    assert chosen("--beta 0.3") == ("exact", None)
    assert chosen("--beta 0.7") == ("swendsen-wang", 1000)
    assert chosen("--beta -0.3 --sweeps 2000") == ("coding", 2000)
    start = run("simulate ising --graph path:3 --beta 0.1 --burn-in 0 --start low --json").json
    assert start["samples"] == [[-1, -1, -1]]


def test_a_chain_that_remembers_its_start_says_so(run):
    line = "simulate ising --graph torus:24x24 --sampler coding --seed 1 --beta"
    assert "Use --sampler swendsen-wang" in run(f"{line} 0.7").err
    assert "disagree" not in run(f"{line} 0.3").err
    trapped = run("simulate autopoisson --graph path:2 --beta 0.1 --truncate 70 --seed 1")
    assert trapped.code == 0 and "depend on the start" in trapped.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("partition ising --graph grid:21x21 --beta 0.3", "grids of up to 20 rows"),
        ("partition ising --graph torus:64x64 --alpha 0.1 --beta 0.3", "α = 0"),
        ("partition ising --graph grid:8x8 --beta 0.3 --method kaufman", "transfer would work"),
        ("partition autopoisson --graph path:2 --beta 0.1", "--truncate"),
        ("partition bym --graph us48", "Try car or icar"),
        ("partition car --graph us48 --rho 0.5 --moments", "mrf correlation"),
        ("partition potts --graph us48", "Choose ising"),
        ("partition ising --beta 0.3", "--graph"),
        ("simulate autopoisson --graph us48 --beta 0.1", "no joint law"),
        ("simulate ising --graph us48", "needs --beta"),
        ("simulate ising --graph us48 --beta 0.1 --rho 0.5", "has no --rho"),
        ("simulate car --graph us48 --rho 0.5 --alpha 1", "has no --alpha"),
        ("simulate ising --graph grid:3x3 --beta-row 0.1", "both --beta-row and"),
        ("simulate ising --graph us48 --beta-row 0.1 --beta-column 0.2", "lattice"),
        ("simulate autobinomial --graph us48 --beta 0.1", "--trials"),
        ("simulate autobinomial --graph us48 --beta 0.1 --trials 2.5", "whole number"),
        (
            "simulate autobinomial --graph us48 --beta 0 --trials 2 --sampler swendsen-wang",
            "binary",
        ),
        ("simulate ising --graph path:4 --beta 0.1 --covariate wet=1", "--data FILE"),
        ("simulate ising --graph path:4 --beta 0.1 --covariate wet", "wet=0.5"),
        ("simulate ising --graph path:4 --beta 0.1 --data sites.csv", "Nothing uses"),
        ("simulate ising --graph path:5 --beta 0.1 --data sites.csv --covariate wet=1", "'5'"),
        (
            "simulate autopoisson --graph path:4 --beta 0 --data sites.csv --exposure wet",
            "positive",
        ),
    ],
)
def test_bad_input(run, line, words):
    assert run(line).refused(words)


def test_huge_constants_are_written_as_powers_of_ten():
    written = [exponential(np.log(10) * power) for power in (2, 6.9999, 1652.35, -400.5)]
    assert written == ["100", "1.00 × 10⁷", "2.24 × 10¹⁶⁵²", "3.16 × 10⁻⁴⁰¹"]


@pytest.mark.slow
def test_only_the_first_run_says_that_it_is_compiling(tmp_path):
    script = "from companion.cli import main; main()"
    arguments = ["simulate", "ising", "--graph", "path:3", "--beta", "0.1", "--json"]
    first, second = (
        subprocess.run(
            [sys.executable, "-c", script, *arguments],
            env={**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)},
            capture_output=True,
            check=True,
        )
        for _ in range(2)
    )
    assert first.stderr.count(b"compiling") == 1 and first.stdout.startswith(b"{")
    assert not second.stderr
