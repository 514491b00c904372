"""Programming exercises, run as the reader's code is: in a process of their own."""

import runpy
import threading
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from scipy.stats import kstest

from chapters.catalogue import chapters, places
from exercises.problem import load_problem
from exercises.programs import running
from exercises.programs.files import each_saving
from exercises.programs.trials import Draws

PROGRAMS = [place.id for place in places("exercise") if place.is_program]
JOINT = "compatibility.code-joint"


@cache
def problem_of(identifier, variant=1):
    return load_problem(identifier, variant)


def test_every_chapter_has_one():
    assert [identifier.partition(".")[0] for identifier in PROGRAMS] == [c.id for c in chapters()]


def function_in(source, name):
    namespace = {}
    exec(source, namespace)
    return namespace[name]


@pytest.mark.parametrize("identifier", PROGRAMS)
def test_the_solution_passes_and_the_starter_fails(identifier):
    problem = problem_of(identifier)
    assert problem.grade(problem.solution).verdict == "correct"
    grade = problem.grade(problem.answer.starter_file)
    assert grade.verdict == "incorrect" and "not written yet" in grade.feedback


@pytest.mark.slow
@pytest.mark.parametrize("identifier", PROGRAMS)
def test_each_slip_fails_with_its_own_message(identifier):
    problem = problem_of(identifier)
    for slip in problem.mistakes:
        grade = problem.grade(slip.value)
        assert (grade.verdict, grade.feedback) == ("incorrect", slip.message)


@pytest.mark.parametrize("identifier", PROGRAMS)
def test_the_starters_example_says_what_the_solution_gives(identifier, tmp_path):
    program = problem_of(identifier).answer
    path, printed = tmp_path / program.file_name, []
    path.write_text(program.starter_file.replace(program.starter, program.correct))
    runpy.run_path(str(path), {"print": printed.append}, "__main__")
    trial = program.trials[0]
    if isinstance(trial, Draws):
        assert 0 <= trial.classify(printed[0]) < len(trial.probabilities)
    else:
        assert not trial.fault(printed) and trial.wanted in program.starter_file


@pytest.mark.parametrize("identifier", PROGRAMS)
def test_the_solution_agrees_with_the_engine_on_other_inputs(identifier):
    for variant in range(2, 12):
        program = load_problem(identifier, variant).answer
        function = function_in(program.correct, program.name)
        for trial in program.trials:
            assert isinstance(trial, Draws) or not trial.fault([function(*trial.arguments)])


@pytest.mark.parametrize(
    "probabilities", [np.full(16, 1 / 16), 0.5 ** np.append(np.arange(1, 16), 15)]
)
def test_the_statistical_test_is_calibrated(probabilities):
    trial = Draws((), 4000, int, probabilities)
    counts = np.random.default_rng(1).multinomial(trial.draws, probabilities, 5000)
    p_values = np.array([trial.p_value(row) for row in counts])
    assert kstest(p_values, "uniform").pvalue > 0.001
    assert abs((p_values < 0.01).sum() - 50) < 4 * 50**0.5


GIBBS_OTHERWISE = """
import math
def gibbs_sweep(x, neighbours, beta, rng):
    for i, around in enumerate(neighbours):
        print("a stray print is harmless")
        field = beta * x[around].sum()
        x[i] = 1 if rng.logistic() < 2 * field else -1
    return list(x)
"""
BIRTHS_ON_A_GRID = """
import numpy as np
def first_births(count, strength, length, rng):
    step = length / 200
    grid, h, time, births = (np.arange(200) + 0.5) * step, np.zeros(200), 0, []
    for _ in range(count):
        total = np.cumsum(np.exp(strength * h)) * step
        time += rng.exponential() / total[-1]
        place = grid[np.searchsorted(total, rng.random() * total[-1])]
        h += (abs(grid - place) + 1) ** -2
        births.append([time, place])
    return np.array(births)
"""
SPARSE_PRECISION = """
import scipy.sparse as sp
def car_precision(n, edges, rho, sigma2):
    a = sp.coo_array(([1.0] * len(edges), tuple(zip(*edges))), shape=(n, n))
    a = a + a.T
    return (sp.diags_array(a.sum(axis=0)) - rho * a) / sigma2
"""
COMPLEX_JOINT = """
import numpy as np
def recover_joint(a, b):
    values, vectors = np.linalg.eig((a @ b.T).astype(complex))
    u = vectors[:, values.real.argmax()]
    return (u / u.sum())[:, None] * b
"""
OTHER_ROUTES = {
    JOINT: COMPLEX_JOINT,
    "simulation.code-sweep": GIBBS_OTHERWISE,
    "birth.code-simulator": BIRTHS_ON_A_GRID,
    "gmrf.code-precision": SPARSE_PRECISION,
}


@pytest.mark.parametrize("identifier", OTHER_ROUTES)
@pytest.mark.slow
def test_another_right_method_passes(identifier):
    assert problem_of(identifier).grade(OTHER_ROUTES[identifier]).verdict == "correct"


@pytest.mark.parametrize(
    ("body", "verdict", "words"),
    [
        ("return (", "invalid", "is not Python"),
        ("return 1 / 0", "incorrect", "Line 2 raised ZeroDivisionError"),
        ("pass", "incorrect", "shape (2, 2), but returned None"),
        ("import os; os._exit(0)", "incorrect", "stopped before"),
        ("return input()", "incorrect", "EOFError"),
        ("return a * float('nan')", "incorrect", "should return [[0.111111"),
    ],
)
def test_a_broken_program_is_explained(body, verdict, words):
    grade = problem_of(JOINT).grade(f"def recover_joint(a, b):\n    {body}\n")
    assert grade.verdict == verdict and words in grade.feedback


def test_a_file_may_declare_its_own_encoding(mrf):
    Path("a.py").write_text(f"# coding: cp932\n# 同時分布\n{problem_of(JOINT).solution}", "cp932")
    assert mrf("exercise", "check", JOINT, "--file", "a.py").code == 0


def test_an_endless_loop_is_stopped(monkeypatch):
    monkeypatch.setattr(running, "SECONDS", 1)
    grade = problem_of(JOINT).grade("def recover_joint(a, b):\n    while True: pass\n")
    assert "endless loop" in grade.feedback


def test_start_then_check_and_nothing_is_overwritten(mrf):
    path = Path("recover_joint.py")
    assert mrf("exercise", "check", JOINT).refused("mrf exercise start")
    assert mrf("exercise", "start", JOINT).code == 0
    assert mrf("exercise", "check", JOINT).code == 1
    path.write_text(problem_of(JOINT).solution, "utf-16")
    mine = path.read_bytes()
    assert mrf("exercise", "start", JOINT).refused("exists already")
    assert path.read_bytes() == mine
    assert mrf("exercise", "check", JOINT, "--file", path, "--json").json["verdict"] == "correct"
    assert mrf("progress", "--json").json["solved"] == [JOINT]
    assert mrf("exercise", "start", "compatibility.recover-table").refused(JOINT)


def test_watching_checks_each_save_until_one_is_right(mrf, monkeypatch):
    path, problem = Path("mine.py"), problem_of(JOINT)
    saves = iter(["def recover_joint(", problem.mistakes[1].value, problem.solution])
    path.write_text(problem.answer.starter_file)

    def save_when_asked(message):
        messages.append(message)
        if "next save" in message:
            path.write_text(next(saves))

    messages = []
    monkeypatch.setattr("companion.cli.study.exercise.tell", save_when_asked)
    run = mrf("exercise", "check", JOINT, "--file", path, "--watch", "--json")
    assert run.code == 0 and run.json["verdict"] == "correct"
    assert "is not Python" in messages[2] and messages[4] == problem.mistakes[1].message


def test_watching_outlasts_an_editor_that_removes_the_file_as_it_saves(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text("one")
    saves = each_saving(path)
    assert next(saves) == "one"
    path.unlink()
    threading.Timer(0.5, path.write_text, ["two"]).start()
    assert next(saves) == "two"
