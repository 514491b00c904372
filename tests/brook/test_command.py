import numpy as np
import pytest
from numpy.testing import assert_allclose

from engine.brook.model_file import bundled_models

FIRST = 'states = [0, 1]\n[variables.a]\nlog_odds = "log(3) * b"\n[variables.b]\n'
JOINT = np.array([[1, 1], [1, 3]]) / 6


@pytest.fixture
def brook(mrf, tmp_path):
    def run(text, *more, encoding="utf-8"):
        (tmp_path / "model.toml").write_text(text, encoding)
        return mrf("brook", "model.toml", *more)

    return run


@pytest.mark.parametrize(
    "rule",
    [
        'given = ["a"]\ntable = [[0.5, 0.5], ["1/4", "3/4"]]',
        'given = "a"\ntable.1 = [0.25, 0.75]\ntable.0 = [0.5, 0.5]',
        'weight = "3^(a*b)"',
        'log_weight = "a b log(3)"',
        'p = "1/2 + a/4"',
        'log_odds = "log(3) a"',
    ],
)
def test_every_way_of_writing_a_rule_gives_one_joint(rule, brook):
    result = brook(FIRST + rule, "--json").json
    assert result["compatible"] and result["witness"] is None
    assert_allclose(result["joint"], JOINT)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_notepad(encoding, brook):
    text = (FIRST + 'p = "1/2 + a/4"').replace("\n", "\r\n")
    assert_allclose(brook(text, "--json", encoding=encoding).json["joint"], JOINT)


def test_text_pasted_from_a_page(brook):
    text = f'```toml\n{FIRST}p =\xa0"1/2 + a/4"\n```\n'
    assert_allclose(brook(text, "--json").json["joint"], JOINT)


def test_rows_follow_the_order_of_given_and_not_of_the_file(brook):
    p = np.arange(1, 13).reshape(2, 3, 2)
    rows = [[f"{n}/{p[:, b, c].sum()}" for n in p[:, b, c]] for c in range(2) for b in range(3)]
    weight = 'weight = "1 + 6a + 2b + c"'
    text = (
        f'states = [0, 1]\n[variables.a]\ngiven = ["c", "b"]\ntable = {rows}\n'
        f"[variables.b]\nstates = [0, 1, 2]\n{weight}\n[variables.c]\n{weight}"
    )
    assert_allclose(brook(text, "--json").json["joint"], p / p.sum())


def test_rounded_tables_pass_unless_the_tolerance_is_taken_away(brook):
    text = FIRST.replace("log(3)", "log(2)") + 'given = ["a"]\ntable = [[0.5, 0.5], [0.33, 0.67]]'
    assert "rounding is allowed for" in brook(text).text
    assert not brook(text, "--json", "--tolerance", 0).json["compatible"]


def test_incompatible_is_a_result_and_writes_no_joint(mrf, tmp_path):
    run = mrf("brook", "one-sided", "--json", "--out", "joint.csv")
    ratios = [run.json["witness"][walk]["ratio"] for walk in ("first", "second")]
    assert (run.code, run.json["joint"], ratios) == (0, None, pytest.approx([0.75, 0.25]))
    assert not (tmp_path / "joint.csv").exists()


def test_a_field_gives_the_ising_constant(brook, mrf):
    text = mrf("brook", "ising", "--show").out.replace("3x3", "4x4")
    result = brook(text, "--set", "beta=0.3", "--json").json
    # The reference has all 24 pairs alike.
    assert result["log_z"] + 0.3 * 24 == pytest.approx(12.2270499262)


def test_the_joint_is_written_with_its_words(mrf, tmp_path):
    mrf("brook", "weather", "--out", "joint.csv")
    header, first, *_ = (tmp_path / "joint.csv").read_text().splitlines()
    assert header == "cloud,rain,wet,p" and first.startswith("no,no,no,")
    assert float(first.split(",")[-1]) == pytest.approx(0.6 * 0.75 * 0.8)


@pytest.mark.parametrize("name", bundled_models())
def test_a_shown_model_can_be_read_back(name, brook, mrf):
    assert (
        brook(mrf("brook", name, "--show").out, "--json").json == mrf("brook", name, "--json").json
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (FIRST + "p = 1/2", "not valid TOML"),
        (FIRST, "exactly one of"),
        (FIRST + 'logodds = "a"', "Did you mean log_odds?"),
        (FIRST + 'p = "2a"', "outside 0 to 1 at a = 1"),
        (FIRST + 'p = "c"', "Unknown name 'c'"),
        (FIRST + 'weight = "1 + a"', "does not depend on b"),
        (FIRST + 'given = ["a"]\ntable = [[0.5, 0.5]]', "table has 1 row"),
        (FIRST + 'given = ["a"]\ntable = [[0.5, 0.5], [0.2, 0.7]]', "a = 1 sums to 0.9"),
        (FIRST + 'given = ["a"]\ntable.0 = [0.5, 0.5]', 'no row "1"'),
        ('[field]\ngraph = "us48"\nstates = [0, 1]\np = "1/2"', "48 variables"),
        ("states = [0, 1]", "[variables.NAME]"),
    ],
)
def test_a_bad_file_is_explained(text, words, brook):
    assert brook(text).refused(words)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["isnig"], "neither a file nor a bundled model"),
        (["ising", "--set", "gamma=1"], "no parameter 'gamma'"),
        (["three-sites", "--reference", "002"], "x3 cannot be '2'"),
        (["three-sites", "--order", "1 5"], "no variable '5'"),
    ],
)
def test_bad_arguments(arguments, words, mrf):
    assert mrf("brook", *arguments).refused(words)
