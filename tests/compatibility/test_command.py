import numpy as np
import pytest

JOINT = [[0.1, 0.2], [0.3, 0.4]]
A, B = "1/4,1/3\n3/4,2/3\n", "1/3,2/3\n3/7,4/7\n"


@pytest.fixture
def compat(mrf, tmp_path):
    def run(a, b, *more):
        (tmp_path / "a.csv").write_text(a, "utf-8")
        (tmp_path / "b.csv").write_text(b, "utf-8")
        return mrf("compat", "a.csv", "b.csv", *more)

    return run


def test_two_files_give_their_joint(compat, tmp_path):
    result = compat(A, B, "--json", "--out", "joint.csv").json
    assert (result["compatible"], result["unique"], result["witness"]) == (True, True, None)
    np.testing.assert_allclose(result["joint"], JOINT)
    written = np.loadtxt(tmp_path / "joint.csv", delimiter=",", skiprows=1)
    np.testing.assert_allclose(written[:, 2], np.ravel(JOINT))


def test_rounded_tables_pass_and_the_tolerance_is_stated(compat):
    rounded = ("0,25;0,33\n0,75;0,67", "0.33 0.67\n0.43 0.57")
    assert "off by 0.005" in compat(*rounded).text
    assert compat(*rounded, "--json").json["compatible"]
    assert not compat(*rounded, "--json", "--tolerance", 0).json["compatible"]


def test_labelled_rows_are_matched_by_label_and_shown_as_text(compat):
    a = ",dry,wet\n[b]low,1/4,1/3\nhigh,3/4,2/3"
    b = ",wet,dry\nhigh,4/7,3/7\n[b]low,2/3,1/3"
    run = compat(a, b, "--json")
    np.testing.assert_allclose(run.json["joint"], JOINT)
    assert "matched by label" in run.err and "[b]low" in compat(a, b).out


def test_incompatible_is_a_result_and_writes_no_joint(compat, tmp_path):
    run = compat(A, "1/2,1/2\n1/4,3/4", "--json", "--out", "joint.csv")
    assert (run.code, run.json["compatible"], run.json["joint"]) == (0, False, None)
    assert run.json["witness"]["ratio"] == pytest.approx((2 / 3) / 3)
    assert not (tmp_path / "joint.csv").exists()


def test_a_support_in_pieces_names_the_family(compat):
    assert "{1} × {1} and {2} × {2}" in compat("1,0\n0,1", "1,0\n0,1").text


@pytest.mark.parametrize(
    ("a", "words"),
    [
        ("1/4,1/3\n1/4,2/3", "column 1 sums to 0.5"),
        ("1/4,3/4\n1/3,2/3", "transposed"),
        ("-1,1/3\n2,2/3", "row 1, column 1"),
        ("1/4,1/3\n3/4", "the same number of values"),
        ("", "empty"),
    ],
)
def test_a_bad_table(a, words, compat):
    assert compat(a, B).refused(words)


@pytest.mark.parametrize(
    ("a", "b", "words"),
    [
        ("Cauchy(y, 1)", "Normal(x, 1)", "Unknown law"),
        ("Normal(y, 1", "Normal(x, 1)", "Cannot read"),
        ("Normal(y, 1)", "b.csv", "two tables, or two laws"),
        ("table (1).csv", "b.csv", "table (1).csv"),
    ],
)
def test_bad_arguments(a, b, words, mrf):
    assert mrf("compat", a, b).refused(words)


def test_laws(mrf):
    result = mrf("compat", "Normal(y, 1)", "Normal(x, 1)", "--json").json
    assert result["compatible"] is False and result["witness"]["kind"] == "divergence"
    assert result["conditions"]["separability"]["status"] == "holds"
