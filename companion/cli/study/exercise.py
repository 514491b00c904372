"""Show an exercise, check an answer, or get hints and the solution."""

import shlex
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli.options import Json, command_line, completes, examples
from companion.cli.terminal import Page, tell
from engine.errors import InputError

if TYPE_CHECKING:
    from exercises.problem import Problem
    from exercises.programs.answer import Program
    from exercises.progress import Action

_SAMPLE = "compatibility.ising-conditional"
_PROGRAM = "compatibility.code-joint"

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
File = Annotated[
    Path | None,
    typer.Option("--file", metavar="FILE", help="Your program, if not named after its function."),
]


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
    if problem.answer.kind == "program":
        page.command(f"mrf exercise start {identifier}")
    else:
        page.command(f"mrf exercise check {identifier} --variant {variant} --answer '…'")


@app.command(epilog=examples(f"mrf exercise start {_PROGRAM}"))
def start(identifier: Identifier, file: File = None, as_json: Json = False) -> None:
    """Write the starter file of a programming exercise. No file is ever overwritten."""
    from exercises.programs.files import write_starter

    identifier, _, problem = _load(identifier, 1)
    program = _program(identifier, problem)
    path = file or Path(program.file_name)
    write_starter(program.starter_file, path)
    if as_json:
        _print_json(identifier, 1, file=str(path))
        return
    page = Page()
    page.prose(problem.question)
    page.blank()
    page.text(f"Wrote {path}. This checks it each time that you save it:")
    page.command(f"mrf exercise check {identifier} --file {shlex.quote(str(path))} --watch")


def _program(identifier: str, problem: "Problem") -> "Program":
    from chapters.catalogue import locate
    from exercises.programs.answer import Program

    if isinstance(problem.answer, Program):
        return problem.answer
    nearby = (item.id for item in locate(identifier).chapter.exercises if item.is_program)
    raise InputError(
        f"{identifier} is no programming exercise, so check it with --answer TEXT. "
        f"One that takes a file is {next(nearby, _PROGRAM)}."
    )


def _answers(
    identifier: str, problem: "Problem", answer: str | None, file: Path | None, watch: bool
) -> Iterable[str]:
    from exercises.programs.files import each_saving, read_source

    if answer is not None and (file or watch):
        raise InputError("Give either --answer, or --file with or without --watch.")
    if answer is not None:
        return [answer]
    usual = _program(identifier, problem).file_name
    path = file or Path(usual)
    return each_saving(path) if watch else [read_source(path)]


@app.command(epilog=examples(f"mrf exercise check {_SAMPLE} --answer '1/(1 + exp(-1))'"))
def check(
    identifier: Identifier,
    answer: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Your answer, in quotes.")
    ] = None,
    variant: Variant = 1,
    file: File = None,
    watch: Annotated[
        bool, typer.Option("--watch", help="Check the file at each save, until it is right.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Check an answer and record it.

    Exits with 0 if it is right, 1 if it is wrong, and 2 if it cannot be read, which costs nothing.
    A program runs in a process of its own, with your rights: check only code that you trust.
    """
    from companion.display.grades import draw_grade

    identifier, _, problem = _load(identifier, variant)
    for text in _answers(identifier, problem, answer, file, watch):
        grade = problem.grade(text)
        if grade.verdict != "invalid":
            _log(identifier, variant, grade.verdict, text)
        waiting = watch and grade.verdict != "correct"
        if as_json and waiting:
            tell(grade.feedback)
        elif as_json:
            _print_json(identifier, variant, **vars(grade))
        elif grade.verdict == "invalid" and not watch:
            tell(f"Error: The answer cannot be read, and was not counted. {grade.feedback}")
        else:
            page = Page()
            page.lines(draw_grade(grade, page.width, page.look))
        if not waiting:
            raise typer.Exit(("correct", "incorrect", "invalid").index(grade.verdict))
        tell("Waiting for the next save. Ctrl-C stops.\n")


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
