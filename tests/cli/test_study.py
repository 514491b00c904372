import csv

import pytest

from chapters.compatibility import published
from chapters.published import Published

ISING = "compatibility.ising-conditional"


def test_contents(mrf):
    chapters = mrf("contents", "--json").json["chapters"]
    assert [chapter["id"] for chapter in chapters] == [
        *("compatibility", "brook", "hammersley-clifford", "gmrf"),
        *("auto-models", "simulation", "estimation", "birth"),
    ]
    section = chapters[0]["sections"][2]
    assert section.keys() == {"id", "title", "source", "labs", "exercises"}
    assert ISING in section["exercises"] and ISING in mrf("contents").out


def test_a_lesson_in_a_pipe_is_plain_and_fits(mrf):
    out = mrf("read", "compatibility.slices").out
    assert "N(ρy, 1 − ρ²)" in out and "\x1b" not in out
    assert max(map(len, out.splitlines())) <= 80


def test_no_color_is_obeyed(mrf, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm-256color")
    assert "38;" in mrf("lab", "compatibility.slice-joint").out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "38;" not in mrf("lab", "compatibility.slice-joint").out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["read", "compatibility.slice"], "Did you mean compatibility.slices?"),
        (["read", ISING], "Try compatibility.circularity"),
        (["open", "[red]nowhere"], "'[red]nowhere'"),
        (["lab", "compatibility.slice-joint", "--set", "z=1"], "It has joint and y"),
        (["lab", "compatibility.slice-joint", "--set", "y"], "NAME=VALUE"),
        (["lab", "compatibility.slice-joint", "--set", "y=9"], "0.1 to 5.9"),
        (["lab", "compatibility.slice-joint", "--frame", "3"], "not animated"),
        (["lab", "compatibility.slice-joint", "--out", "x.doc"], ".csv"),
        (["lab", "compatibility.slice-joint", "--plot", "none/x.png"], "does not exist"),
        (["lab", "compatibility.scan-order", "--set", "beta=1", "--set", "gamma=1"], "drifts"),
        (["exercise", "show", ISING, "--variant", "-1"], "no variant"),
        (["exercise", "check", ISING, "--answer", "1/"], "not counted"),
        (["progress", "reset", "nothing"], "There is no"),
        (["progress", "import", "missing.json"], "Cannot read"),
        (["reproduce", "nothing"], "--list"),
    ],
)
def test_bad_input_gets_one_message(arguments, words, mrf):
    assert mrf(*arguments).refused(words)


def test_a_drawn_seed_is_reported_and_repeats_the_run(mrf):
    first = mrf("lab", "compatibility.same-marginals", "--json").json
    assert (
        mrf("lab", "compatibility.same-marginals", "--json", "--seed", first["seed"]).json == first
    )


def test_a_lab_writes_its_data_and_its_figure(mrf, tmp_path):
    run = mrf(
        "lab",
        "compatibility.ising-field",
        "--frame",
        2,
        "--out",
        "f.csv",
        "--plot",
        "f.png",
        "--json",
    )
    with (tmp_path / "f.csv").open() as file:
        spins = [int(row["spin"]) for row in csv.DictReader(file)]
    assert run.json["results"]["sweeps"] == 2
    assert sum(spins) / 128**2 == run.json["results"]["mean"]
    assert (tmp_path / "f.png").read_bytes().startswith(b"\x89PNG")


def test_an_exercise_from_question_to_record(mrf):
    def run(command, *more):
        return mrf("exercise", command, ISING, "--variant", 4, "--json", *more)

    assert run("show").json.keys() >= {"id", "variant", "kind", "prompt", "answer_format"}
    unreadable, wrong = run("check", "--answer", "?"), run("check", "--answer", "-1")
    assert (unreadable.code, unreadable.json["verdict"]) == (2, "invalid")
    assert (wrong.code, wrong.json["verdict"], wrong.json["read_as"]) == (1, "incorrect", "−1")
    assert mrf("progress", "--json").json == {"solved": [], "attempted": [ISING]}
    assert len(run("hint").json["hints"]) == 2
    right = run("check", "--answer", run("solution").json["answer"])
    assert (right.code, right.json["verdict"]) == (0, "correct")
    assert mrf("progress", "--json").json["solved"] == [ISING]


def test_reproduce_explains_a_difference(mrf):
    run = mrf("reproduce", "compatibility.conditional-variance", "--json")
    (result,) = run.json["results"]
    assert (run.code, result["published"], result["agrees"], result["as_printed"]) == (
        0,
        0.8,
        True,
        False,
    )
    assert result["computed"] == pytest.approx(0.64) and "standard deviation" in result["reason"]


def test_a_failed_reproduction_exits_with_one(mrf, monkeypatch):
    wrong = Published(id="compatibility.x", source="", what="", printed=1, compute=lambda: 2)
    monkeypatch.setattr(published, "RESULTS", [wrong])
    run = mrf("reproduce", "compatibility")
    assert run.code == 1 and "1 failed" in run.out


def test_errata(mrf):
    assert "1/(1 + exp(−2βs))" in mrf("errata", "compatibility").out
    assert mrf("errata", "--json").json["errata"][0].keys() == {
        "source",
        "reads",
        "should_be",
        "section",
    }
