"""Write a problem sheet and its answer key, in Markdown or LaTeX."""

import os
from pathlib import Path
from typing import Annotated

import typer

from companion.cli.options import Json, Seed, command_line, completes, examples
from companion.cli.terminal import tell
from engine.errors import InputError

app = command_line()


@app.command(
    epilog=examples(
        "mrf sheet compatibility brook --seed 7 --out week1.tex",
        "mrf sheet gmrf.car --count 2 --seed 1",
    )
)
def sheet(
    identifiers: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]...",
            help="Chapters, sections or single exercises. Without any, the whole course.",
            autocompletion=completes("chapter", "section", "exercise"),
        ),
    ] = None,
    count: Annotated[int, typer.Option(metavar="N", min=1, help="At most this many.")] = 10,
    seed: Seed = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the sheet as .md or .tex.")
    ] = None,
    key: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the key here, not beside the sheet as NAME-key."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Write a problem sheet and a separate key with worked solutions.

    The same seed gives the same sheet. Without --out, the sheet is printed as Markdown.
    """
    from chapters.labs import fresh_seed
    from companion.cli.documents import print_json
    from exercises.sheets import answer_key, choose_entries, problem_sheet

    if out is not None:
        _check(out)
        key = key or out.with_stem(f"{out.stem}-key")
    if key is not None:
        _check(key)
    if out and key and os.path.realpath(out) == os.path.realpath(key):
        raise InputError("The key would overwrite the sheet. Give --key another name.")
    seed = fresh_seed() if seed is None else seed
    entries = choose_entries(identifiers or [], count, seed)
    problems, answers = problem_sheet(entries, seed), answer_key(entries, seed)
    for path, markdown in ((out, problems), (key, answers)):
        if path is not None:
            _write(path, markdown)
    if as_json:
        chosen = [{"id": entry.place.id, "variant": entry.variant} for entry in entries]
        print_json({"seed": seed, "exercises": chosen, "sheet": problems, "key": answers})
    elif out is None:
        print(problems, end="")


def _check(path: Path) -> None:
    from engine.formats.atomic import check_writable

    if path.suffix.lower() not in (".md", ".tex"):
        raise InputError(f"Cannot tell the format of {path}. End the name in .md or .tex.")
    check_writable(path)


def _write(path: Path, markdown: str) -> None:
    from companion.display.prose.latex import latex_document
    from engine.formats.atomic import replacing

    text = latex_document(markdown) if path.suffix.lower() == ".tex" else markdown
    with replacing(path) as temporary:
        temporary.write_text(text, "utf-8")
    tell(f"Wrote {path}")
