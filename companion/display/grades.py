"""An exercise's feedback, hints and solution."""

from rich.segment import Segment

from chapters.figures import Verdict
from companion.display.look import Line, Look
from companion.display.prose import render_prose, wrap_plain
from companion.display.statements import draw_verdict
from exercises.problem import Grade, Problem


def draw_grade(grade: Grade, width: int, look: Look) -> list[Line]:
    if grade.verdict == "invalid":
        return draw_verdict(Verdict("undecided", "Not counted.", grade.feedback), width, look)
    if grade.verdict == "correct":
        verdict = Verdict("yes", "Correct.", grade.feedback)
    else:
        verdict = Verdict("no", "Not yet.", grade.feedback)
    reading = wrap_plain(f"Read as {grade.read_as}", width=width, style=look.style("muted"))
    return [*reading, *draw_verdict(verdict, width, look)]


def hints_markdown(problem: Problem, count: int) -> str:
    return "\n\n".join(
        f"> **Hint {number} of {len(problem.hints)}.** {hint}".replace("\n", "\n> ")
        for number, hint in enumerate(problem.hints[:count], start=1)
    )


def draw_solution(problem: Problem, width: int, look: Look) -> list[Line]:
    lines = [
        [Segment("Solution", look.style("accent", bold=True))],
        *render_prose(problem.working, width=width, look=look),
    ]
    if problem.answer.kind == "program":
        code = f"```python\n{problem.solution}```"
        return [*lines, [], *render_prose(code, width=width, look=look)]
    answer = f"{problem.solution_label}: {problem.solution}"
    return [*lines, [], *wrap_plain(answer, width=width, style=look.style("good", bold=True))]
