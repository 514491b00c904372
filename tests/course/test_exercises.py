"""What holds for every exercise. This shows consistency; each chapter's tests show truth."""

import re

import pytest

from chapters.catalogue import chapters, places
from companion.display.grades import draw_solution, hints_markdown
from companion.display.lines import line_width
from companion.display.look import Look
from companion.display.prose import plain_prose, render_prose
from exercises.problem import load_problem

EXERCISES = [place.id for place in places("exercise") if not place.is_program]


def can_be_clicked(text, keys):
    pieces = sorted({key.strip().replace("−", "-") for key in keys}, key=len, reverse=True)
    spoken = text.replace("−", "-")
    return not re.sub("|".join([*map(re.escape, pieces), r"[\s,{}]"]), "", spoken)


def check(problem):
    assert problem.grade(problem.solution).verdict == "correct"
    assert len(problem.hints) >= 2 and problem.steps and problem.mistakes and problem.moral

    for mistake in problem.mistakes:
        grade = problem.grade(problem.answer.write(mistake.value))
        assert grade.verdict == "incorrect"
        assert grade.feedback == mistake.message or problem.answer.kind == "construct"

    texts = "\n\n".join([problem.prompt, *problem.hints, *problem.steps])
    assert not re.search(r"\\[a-zA-Z]|[$@]|np\.|\+ −|\.\d{9}|\bnan\b", plain_prose(texts))


@pytest.mark.parametrize("identifier", EXERCISES)
def test_the_first_variants(identifier):
    for variant in (1, 2, 3):
        check(load_problem(identifier, variant))


@pytest.mark.slow
@pytest.mark.parametrize("identifier", EXERCISES)
def test_fifty_variants(identifier):
    problems = [load_problem(identifier, variant) for variant in range(1, 51)]
    for problem in problems:
        check(problem)
    assert len({problem.prompt for problem in problems}) >= 8


@pytest.mark.parametrize("identifier", EXERCISES)
def test_an_exercise_fits_a_narrow_pane_and_can_be_answered_by_mouse(identifier):
    problem = load_problem(identifier, 1)
    assert load_problem(identifier, 1).prompt == problem.prompt
    markdown = f"{problem.prompt}\n\n{hints_markdown(problem, 9)}"
    lines = render_prose(markdown, width=60, look=Look()) + draw_solution(problem, 60, Look())
    assert max(map(line_width, lines)) <= 60
    shown = problem.answer.show(problem.answer.read(problem.solution))
    keys = problem.answer.keys
    assert can_be_clicked(problem.solution, keys) or can_be_clicked(shown, keys)


@pytest.mark.parametrize("chapter", [c for c in chapters() if c.sections], ids=lambda c: c.id)
def test_at_most_a_quarter_are_choices(chapter):
    kinds = [load_problem(exercise.id, 1).answer.kind for exercise in chapter.exercises]
    assert kinds.count("choice") <= len(kinds) / 4
