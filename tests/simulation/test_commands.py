import csv

import numpy as np
import pytest

QUICK = ("--iterations", 60, "--seed", 1)
LIFE = ("bayes", "us48", "--response", "life_expectancy", *QUICK)
SUMMARY = {"mean", "sd", "interval", "ess", "r_hat"}


def rows(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("scheme", [1, 2, 3])
def test_the_json_has_the_promised_keys_and_repeats(mrf, scheme):
    command = (*LIFE, "--scheme", scheme, "--prior-sigma2", "2,0.5", "--prior-w", "3;1,5", "--json")
    run = mrf(*command)
    assert all(run.json["parameters"][name].keys() >= SUMMARY for name in ("sigma2", "W"))
    assert run.json["priors"]["W"] == {"shape": 3, "scale": 1.5}
    assert len(run.json["field"]) == 48 and mrf(*command).out == run.out
    assert not run.json["converged"] and "Raise --iterations" in run.err


def test_a_gap_is_predicted_and_pieces_lower_the_rank(mrf, tmp_path):
    (tmp_path / "map.csv").write_text("from,to\na,b\nb,c\nd,e\n")
    (tmp_path / "data.csv").write_text("id,y\ne,50.5\na,1\nb,NA\nc,3\nd,50\n")
    command = ("bayes", "data.csv", "--graph", "map.csv", "--response", "y", "--seed", 1)
    priors = ("--prior-sigma2", "9,0.1", "--prior-w", "9,4", "--iterations", 200)
    found = mrf(*command, *priors, "--json").json
    gap = next(site for site in found["field"] if site["id"] == "b")
    assert found["rank"] == 3 and not gap["observed"] and gap["mean"] == pytest.approx(2, abs=0.1)
    assert "2 components, so K has rank 3" in mrf(*command, *priors).text


def test_a_regression_reports_a_matrix_and_writes_its_files(mrf, tmp_path):
    files = ("--out", "field.csv", "--draws", "draws.csv")
    found = mrf(*LIFE, "--covariate", "graduates", "--prior-w", "3,1,0.001", *files, "--json").json
    w, draws = np.array(found["parameters"]["W"]["mean"]), rows(tmp_path / "draws.csv")
    assert len(draws) == 240 and w[0, 1] == w[1, 0]
    assert np.mean([float(row["W[graduates]"]) for row in draws]) == pytest.approx(w[1, 1])
    slope = float(rows(tmp_path / "field.csv")[5]["graduates_mean"])
    assert slope == pytest.approx(found["field"][5]["mean"][1])


def test_a_long_line_is_plotted_with_its_band(mrf, tmp_path):
    (tmp_path / "line.csv").write_text("id,y\n" + "".join(f"{i},{i % 7}\n" for i in range(1, 41)))
    assert " 95%" in mrf("bayes", "line.csv", "--graph", "band:40:4", "--response", "y", *QUICK).out


def test_a_negligible_car_effect_leaves_least_squares(mrf):
    fixed = ("--car", "--rho", 0.5, "--w", 1e-8)
    found = mrf(*LIFE, "--covariate", "graduates", *fixed, "--json").json
    slope = found["covariates"]["graduates"]
    assert abs(slope["mean"] - 0.104706) < 4 * slope["monte_carlo_error"]
    assert found["parameters"].keys() == {"mu", "sigma2"}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--prior-w", "2"), "takes 2 numbers"),
        (("--prior-sigma2", "2,-1"), "positive number"),
        (("--k1", 3), "without --scheme 3"),
        (("--rho", 0.5), "without --car"),
        (("--car", "--scheme", 3), "Use scheme 2"),
        (("--anchor", 0), "positive number"),
        (("--covariate", "height"), "height"),
    ],
)
def test_bad_options_are_refused(mrf, options, words):
    assert mrf(*LIFE, *options).refused(words)


def test_the_first_experiment_has_the_pattern_of_table_6_1(mrf):
    run = mrf(
        "experiment", "smoothing-schemes", "--replicates", 3, "--jobs", 1, "--seed", 1, "--json"
    )
    one, two, three = run.json["results"]["medians"].values()
    assert one["θ(250)"] < 50 < 500 < min(two["θ(250)"], three["θ(250)"])
    assert one["σ²"] < three["σ²"] < two["σ²"] and max(one["W"], two["W"], three["W"]) < 100
    assert len(run.json["replicates"]) == 9


def test_experiments_are_listed_and_misnamed_ones_refused(mrf):
    assert "simulation.regression-neighbours" in mrf("experiment").text
    assert mrf("experiment", "simulation.smoothing-scheme").refused("Did you mean")
    assert mrf("experiment", "smoothing-schemes", "--set", "n=3").refused("no parameter")
