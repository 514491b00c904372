"""Show an exercise, check an answer, or get hints and the solution."""

from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli.options import Json, command_line, completes, examples
from companion.cli.terminal import Page, tell

if TYPE_CHECKING:
    from exercises.problem import Problem
    from exercises.progress import Action

_SAMPLE = "compatibility.ising-conditional"

app = command_line(
    help="Work on exercises. Each has endless variants, with different numbers.",
    epilog=examples(f"mrf exercise show {_SAMPLE}"),
    no_args_is_help=True,
)

Identifier = Annotated[
    str,
    typer.Argument(metavar="ID", help="From `mrf contents`.", autocompletion=completes("exercise")),
]
Variant = Annotated[int, typer.Option(metavar="N", help="Which variant of the exercise.")]


def _load(identifier: str, variant: int) -> tuple[str, str, "Problem"]:
    from chapters.catalogue import locate
    from exercises.problem import load_problem

    place = locate(identifier, "exercise")
    return place.id, place.title, load_problem(place.id, variant)


def _log(identifier: str, variant: int, action: "Action", answer: str = "") -> None:
    from exercises.progress import Event, Journal

    Journal(lambda message: tell(f"Warning: {message}")).log(
        Event(identifier, variant, action, answer)
    )


def _print_json(identifier: str, variant: int, **fields: object) -> None:
    from companion.cli.documents import print_json

    print_json({"id": identifier, "variant": variant, **fields})


@app.command(epilog=examples(f"mrf exercise show {_SAMPLE} --variant 7"))
def show(identifier: Identifier, variant: Variant = 1, as_json: Json = False) -> None:
    """Print the question, and how to type its answer."""
    from companion.display.prose import plain_prose

    identifier, title, problem = _load(identifier, variant)
    if as_json:
        _print_json(
            identifier,
            variant,
            title=title,
            kind=problem.answer.kind,
            prompt=plain_prose(problem.prompt),
            answer_format=problem.answer.format,
        )
        return
    page = Page()
    page.text(f"{title} · variant {variant}", "accent", bold=True)
    page.blank()
    page.prose(problem.prompt)
    page.blank()
    page.text(problem.answer.format, "muted")
    page.command(f"mrf exercise check {identifier} --variant {variant} --answer '…'")


@app.command(epilog=examples(f"mrf exercise check {_SAMPLE} --answer '1/(1 + exp(-1))'"))
def check(
    identifier: Identifier,
    answer: Annotated[str, typer.Option(metavar="TEXT", help="Your answer, in quotes.")],
    variant: Variant = 1,
    as_json: Json = False,
) -> None:
    """Check an answer and record it.

    Exits with 0 if it is right, 1 if it is wrong, and 2 if it cannot be read, which costs nothing.
    """
    from companion.display.grades import draw_grade

    identifier, _, problem = _load(identifier, variant)
    grade = problem.grade(answer)
    if grade.verdict != "invalid":
        _log(identifier, variant, grade.verdict, answer)
    if as_json:
        _print_json(identifier, variant, **vars(grade))
    elif grade.verdict == "invalid":
        tell(f"Error: The answer cannot be read, and was not counted. {grade.feedback}")
    else:
        page = Page()
        page.lines(draw_grade(grade, page.width, page.look))
    raise typer.Exit(("correct", "incorrect", "invalid").index(grade.verdict))


@app.command(epilog=examples(f"mrf exercise hint {_SAMPLE} --count 1"))
def hint(
    identifier: Identifier,
    variant: Variant = 1,
    count: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Only the first N hints.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Print the hints, gentlest first."""
    from companion.display.grades import hints_markdown
    from companion.display.prose import plain_prose

    identifier, _, problem = _load(identifier, variant)
    hints = problem.hints[:count]
    _log(identifier, variant, "hint")
    if as_json:
        _print_json(identifier, variant, hints=[plain_prose(text) for text in hints])
    else:
        Page().prose(hints_markdown(problem, len(hints)))


@app.command(epilog=examples(f"mrf exercise solution {_SAMPLE}"))
def solution(identifier: Identifier, variant: Variant = 1, as_json: Json = False) -> None:
    """Print the worked solution, with this variant's numbers."""
    from companion.display.grades import draw_solution
    from companion.display.prose import plain_prose

    identifier, _, problem = _load(identifier, variant)
    _log(identifier, variant, "solution")
    if as_json:
        steps = [plain_prose(step) for step in problem.steps]
        _print_json(identifier, variant, answer=problem.solution, steps=steps)
    else:
        page = Page()
        page.lines(draw_solution(problem, page.width, page.look))
