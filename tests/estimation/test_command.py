"""`mrf fit`, on bundled data and on files of the reader's own."""

from pathlib import Path

import numpy as np
import pytest

from engine.datasets import dataset
from engine.estimation import fit
from engine.formats import InputWarning
from engine.graphs import lattice

INCOME = ("us48", "--response", "log_income", "--covariate", "graduates")
PLANTS = ("plants.txt", "--row", "row", "--col", "quadrat", "--response", "disease")


@pytest.fixture
def plants(mrf):
    """Two fields in one file, with Y and N, a missing covariate and the rows out of order."""
    rng = np.random.default_rng(0)
    sick, water = rng.integers(0, 2, (2, 2, 22, 22))[0], rng.normal(9, 2, (2, 22, 22)).round(2)
    water[1, 4, 5] = np.nan
    rows = [
        f"F{k + 1}\t{r + 1}\t{c + 1}\t{'NY'[sick[k, r, c]]}\t{water[k, r, c]}".replace("nan", "NA")
        for k, r, c in rng.permutation(list(np.ndindex(sick.shape)))
    ]
    Path("plants.txt").write_text("\n".join(["field\trow\tquadrat\tdisease\twater", *rows]))
    return sick[1], water[1]


def states_file(columns, without=()):
    table = dataset("us48").table()
    rows = zip(*(table.text(name) for name in columns), strict=True)
    lines = [",".join(row) for row in [columns, *rows] if row[0] not in without]
    Path("states.csv").write_text("\n".join(lines))


def test_the_json_has_the_promised_keys(mrf):
    found = mrf("fit", "sar", *INCOME, "--variance", "degree", "--json").json
    assert list(found["parameters"]) == ["mu", "rho", "sigma2"] and found["method"] == "ml"
    assert found["parameters"]["rho"]["interval"] == pytest.approx([0.2010, 0.8192], abs=1e-4)
    assert found["covariates"]["graduates"].keys() == {"estimate", "se", "interval"}
    assert found["log_likelihood"] == pytest.approx(45.51038, abs=1e-5)
    assert found["monte_carlo_error"] is None and found["seed"] is None


def test_a_person_sees_the_table_the_test_and_the_map(mrf):
    run = mrf("fit", "leroux", *INCOME, "--out", "residuals.csv")
    for words in (
        "Residuals",
        "λ │ 0.529",
        "Neighbours are alike",
        "45.5193",
        "Moran's I is 0.307",
    ):
        assert words in run.text
    assert Path("residuals.csv").read_text().splitlines()[0] == "id,value,residual"


def test_coding_lists_each_coding(mrf):
    found = mrf("fit", "autologistic", "book-autologistic-50", "--method", "coding", "--json").json
    betas = [coding["parameters"]["beta"]["estimate"] for coding in found["codings"]]
    assert betas == pytest.approx([0.1558188, 0.165810], abs=1e-6)
    assert found["parameters"]["beta"]["estimate"] == pytest.approx(np.mean(betas))


def test_a_monte_carlo_fit_reports_its_seed_error_and_convergence(mrf):
    words = (
        "fit",
        "autonormal",
        "wheat",
        "--method",
        "mc-likelihood",
        "--steps",
        3,
        "--samples",
        500,
    )
    found = mrf(*words, "--json").json
    assert found == mrf(*words, "--json", "--seed", found["seed"]).json
    assert 0 < found["monte_carlo_error"]["beta"] < 0.001 and found["converged"] in (True, False)
    assert "Converged" in mrf(*words, "--seed", 1).text


def test_one_lattice_of_several_with_a_missing_covariate(mrf, plants):
    assert mrf("fit", "autologistic", *PLANTS).refused("--where COL=VALUE")
    run = mrf(
        "fit", "autologistic", *PLANTS, "--where", "field=F2", "--covariate", "water", "--json"
    )
    with pytest.warns(InputWarning):
        expected = fit("autologistic", lattice(22, 22), plants[0], covariates={"water": plants[1]})
    assert run.json["covariates"]["water"]["estimate"] == expected.covariates["water"].estimate
    assert run.json["sites"] == 483 and "still count as neighbours" in run.err


def test_the_lab_reads_the_same_file(mrf, plants):
    settings = ["data=plants.txt", "model=autologistic", "response=disease", "covariates=water"]
    settings += ["place=row, quadrat", "where=field=F2"]
    shown = mrf(
        "lab", "estimation.own-data", *(x for s in settings for x in ("--set", s)), "--json"
    )
    run = mrf(
        "fit", "autologistic", *PLANTS, "--where", "field=F2", "--covariate", "water", "--json"
    )
    assert shown.json["results"] == run.json


def test_absent_rows_stay_on_the_map_unless_dropped(mrf):
    states_file(("id", "log_income"), without=["NH"])
    words = ("fit", "car", "states.csv", "--graph", "us48", "--response", "log_income")
    assert "No neighbour is observed for 1 site ('ME')" in mrf(*words).text
    assert mrf(*words, "--missing", "drop").refused("--islands drop")
    assert mrf(*words, "--missing", "drop", "--islands", "drop", "--json").json["sites"] == 46
    assert mrf(*words, "--out", "states.csv").refused("is being read")


def test_coordinates_need_no_graph(mrf):
    states_file(("log_income", "graduates", "lon", "lat"))
    words = ("fit", "exponential", "states.csv", *INCOME[1:])
    assert mrf(*words).refused("--coordinates")
    own, bundled = (
        mrf(*words, "--coordinates", "lon,lat", "--json"),
        mrf(*words[:2], *INCOME, "--json"),
    )
    assert own.json["parameters"] == bundled.json["parameters"]
    assert own.json["parameters"]["phi"]["estimate"] == pytest.approx(3.0220, abs=1e-4)
    assert "Log-likelihood" in mrf(*words, "--coordinates", "lon,lat", "--covariate", "lat").text


def test_trials_and_exposure_are_columns(mrf):
    deaths = ("north-carolina", "--response", "sids_1974", "--se", "sandwich", "--json")
    binomial = mrf("fit", "autobinomial", *deaths, "--trials", "births_1974").json
    poisson = mrf("fit", "autopoisson", *deaths, "--exposure", "births_1974")
    assert binomial["parameters"]["beta"]["estimate"] == pytest.approx(0.00128, abs=2e-5)
    assert poisson.json["parameters"]["beta"] == {"estimate": 0, "se": None, "interval": [None, 0]}
    assert "ask for β = 0.00128" in poisson.err
    assert mrf("fit", "autobinomial", *deaths, "--trials", 50).json["sites"] == 100


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["car", "us48"], "--response"),
        (["potts", "hopkins"], "no model 'potts'"),
        (["ising", "wheat"], "−1 or 1"),
        (["ising", "hopkins", "--method", "abc", "--prior", "beta"], "NAME=LOW,HIGH"),
        (["autobinomial", "hopkins", "--trials", "2.5"], "whole number"),
        (["car", *INCOME, "--covariate", "graduates"], "named twice"),
        (["car", *INCOME, "--trials", "3"], "--trials is for autobinomial"),
    ],
)
def test_bad_input_gets_one_message(mrf, words, message):
    assert mrf("fit", *words).refused(message)
