from itertools import product

import numpy as np
import pytest

from engine.hammersley_clifford import joint_file, load_joint

CHAIN = {
    (a, b, c): np.exp(0.3 * a - 0.2 * c + 0.9 * a * b - 0.7 * b * c)
    for a, b, c in product((0, 1), repeat=3)
}
ROW = [["a", "b"], ["b", "c"]]


def written(style, separator=","):
    total = sum(CHAIN.values())
    rows = [[*map(str, x), format(weight / total, style)] for x, weight in CHAIN.items()]
    return "\n".join(map(separator.join, [["a", "b", "c", "p"], *rows]))


@pytest.fixture
def factorize(mrf, tmp_path):
    def run(text, *more):
        (tmp_path / "joint.csv").write_text(text, "utf-8")
        return mrf("factorize", "joint.csv", *more)

    return run


def test_the_graph_and_the_functions_of_a_table(factorize):
    result = factorize(written(""), "--json").json
    assert (result["positive"], result["factorizes"]) == (True, True)
    assert result["edges"] == result["cliques"] == ROW
    found = {"".join(term["sites"]): term["g"] for term in result["potentials"]}
    assert found == pytest.approx({"a": 0.3, "c": -0.2, "ab": 0.9, "bc": -0.7})


@pytest.mark.parametrize("style", [".3f", ".4f", ".6f", ".10f", ".4g", ".7g", ".15g", ".3e", ".2%"])
def test_rounding_makes_no_false_edges(style, factorize):
    assert factorize(written(style), "--json").json["edges"] == ROW


def test_an_edge_that_rounding_may_explain_is_named(factorize):
    assert "add 1 edge (a–c)" in factorize(written(".4f")).text
    assert len(factorize(written(".4f"), "--json", "--tolerance", 0).json["edges"]) == 3


def test_two_decimals_that_add_up_are_exact(factorize):
    table = "x,y,p\n0,0,0.01\n0,1,0.04\n1,0,0.15\n1,1,0.80"
    assert factorize(table, "--json").json["edges"] == [["x", "y"]]


def test_a_spreadsheets_table_in_another_order(factorize):
    header, *rows = written(".8f", ";").replace(".", ",").replace("p", "P").split("\n")
    assert factorize("\n".join([header, *rows[::-1]]), "--json").json == (
        factorize(written(".8f"), "--json").json
    )


def test_counts_with_words_and_a_missing_row(factorize):
    run = factorize("rain,wet,count\nno,no,5\nNo,yes,1\nyes,yes,4", "--json")
    assert "adds up to 10" in run.err
    assert (run.json["positive"], run.json["potentials"]) == (False, None)
    np.testing.assert_allclose(run.json["factors"][0]["table"], [[0.5, 0.1], [0, 0.4]])


def test_a_column_of_remarks_is_no_variable(factorize):
    run = factorize("a,p,remarks\n0,0.5,low\n1,0.5,high", "--json")
    assert run.json["variables"] == {"a": [0, 1]} and "'remarks'" in run.err


def test_what_brook_writes_is_read_back(mrf, tmp_path):
    mrf("brook", "ising", "--out", "ising.csv")
    result = mrf("factorize", "ising.csv", "--json", "--out", "terms.csv").json
    pairs = [term["g"] for term in result["potentials"] if len(term["sites"]) == 2]
    assert pairs == pytest.approx([0.4] * 12)
    assert len((tmp_path / "terms.csv").read_text().splitlines()) == 1 + 9 + 12


def test_no_factorisation_is_a_result(mrf, tmp_path):
    run = mrf("factorize", "moussouris", "--json", "--out", "terms.csv")
    assert (run.code, run.json["markov"], run.json["factorizes"]) == (0, True, False)
    assert not (tmp_path / "terms.csv").exists()


def test_a_given_graph_that_lacks_an_edge(factorize):
    result = factorize(written(""), "--graph", "edges:c,b-a", "--json").json
    assert (result["factorizes"], result["witness"]["sites"]) == (False, ["b", "c"])


@pytest.mark.parametrize(
    "text",
    [
        written(".5g"),
        written(".4f", "\t"),
        written(".4f", ";"),
        "\n".join(f'"{n or ""}",{line}' for n, line in enumerate(written(".6f").split("\n"))),
        written("").replace("\n1,", "\n0.5,"),
    ],
)
def test_the_quick_reader_agrees_with_the_general_one(text, tmp_path, monkeypatch):
    (path := tmp_path / "joint.csv").write_text(text)
    general = load_joint(path)
    monkeypatch.setattr(joint_file, "_LARGE_BYTES", 0)
    quick = load_joint(path)
    assert quick.space == general.space
    np.testing.assert_array_equal([quick.p, quick.rounding], [general.p, general.rounding])


WIDE = "\n".join(
    [",".join([*(f"x{k}" for k in range(40)), "p"]), "0," * 40 + ".5", "1," * 40 + ".5"]
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a,b\n0,1\n1,0", "a last one named p"),
        ("a,p\n0,0.5\n0,0.5", "a = 0 has more than one row"),
        ("a,p\n0,1.5\n1,-0.5", "a = 1 has a negative"),
        ("a,p\n0,0\n1,0", "every probability is 0"),
        ("a,p\n0,0.5\n1,half", "line 3"),
        ("a,b,p\n0,1,0.5\n1,,0.5", "line 3"),
        ("a,p\n0,0.5\n1,0.5\nTotal,1", "row of totals"),
        (WIDE, "40 variables"),
    ],
)
def test_a_bad_table_is_explained(text, words, factorize):
    assert factorize(text).refused(words)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["nothing"], "neither a file nor a bundled joint"),
        (["weather", "--graph", "path:3"], "must be the joint's variables"),
        (["parity", "--reference", "012"], "cannot be '2'"),
        (["parity", "--tolerance", "-1"], "at least 0"),
    ],
)
def test_bad_arguments(arguments, words, mrf):
    assert mrf("factorize", *arguments).refused(words)
