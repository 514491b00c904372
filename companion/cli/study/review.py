"""Practise what you missed, needed hints for, or have not seen for a while."""

import sys
from typing import Annotated

import typer

from companion.cli.options import Json, command_line, examples
from companion.cli.terminal import Page, tell

app = command_line()


@app.command(epilog=examples("mrf review --print", "mrf review --count 3 --json"))
def review(
    count: Annotated[int, typer.Option(metavar="N", min=1, max=20, help="How many exercises.")] = 6,
    printed: Annotated[
        bool, typer.Option("--print", help="Print the questions, as in a pipe.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Work through a short, mixed set of exercises that you have tried, with new numbers.

    Misses come first, then those that needed hints, then those solved longest ago.
    """
    from companion.cli.documents import print_json
    from companion.cli.study.open import launch
    from companion.display.prose import plain_prose
    from exercises.problem import load_problem
    from exercises.progress import Store
    from exercises.review import choose_review, standings, weak_spots

    ranked = standings(Store(lambda message: tell(f"Warning: {message}")).read())
    chosen = choose_review(ranked, count)
    if as_json:
        exercises = [
            {
                "id": each.place.id,
                "variant": each.variant,
                "reason": each.reason,
                "section": each.place.section.id,
                "prompt": plain_prose(load_problem(each.place.id, each.variant).prompt),
            }
            for each in chosen
        ]
        print_json({"exercises": exercises, "weak_spots": [p.id for p in weak_spots(ranked)]})
        return
    if chosen and not printed and sys.stdin.isatty() and sys.stdout.isatty():
        launch(None, review=chosen)
    page = Page()
    if not chosen:
        page.text(
            "There is nothing to review until you have tried an exercise. Run `mrf` to begin."
        )
    for number, each in enumerate(chosen, start=1):
        problem = load_problem(each.place.id, each.variant)
        page.text(f"{number}. {each.place.title} ({each.explanation})", "accent", bold=True)
        page.prose(problem.prompt)
        page.text(problem.answer.format, "muted")
        page.command(f"mrf exercise check {each.place.id} --variant {each.variant} --answer '…'")
        page.command(f"mrf read {each.place.section.id}")
        page.blank()
