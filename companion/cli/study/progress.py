"""See, export, import or reset what you have solved."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli.options import Json, command_line, completes, examples
from companion.cli.terminal import Page, tell

if TYPE_CHECKING:
    from exercises.progress import Record, Store

app = command_line()

File = Annotated[Path, typer.Argument(metavar="FILE", help="A JSON file.")]


def _store() -> "Store":
    from exercises.progress import Store

    return Store(lambda message: tell(f"Warning: {message}"))


def _report(record: "Record", as_json: bool, sentence: str, **fields: object) -> None:
    from companion.cli.documents import print_json

    if as_json:
        print_json({"solved": sorted(record.solved), **fields})
    else:
        print(sentence)


@app.callback(
    invoke_without_command=True, subcommand_metavar="[COMMAND]", epilog=examples("mrf progress")
)
def progress(context: typer.Context, as_json: Json = False) -> None:
    """Show what you have solved in each chapter. MRF_HOME sets the folder where this is kept."""
    if context.invoked_subcommand is not None:
        return
    from rich.segment import Segment

    from chapters.catalogue import chapters
    from companion.display.tally import draw_tally

    store = _store()
    record = store.read()
    if as_json:
        _report(record, as_json, "", attempted=sorted(record.attempted - record.solved))
        return
    page = Page()
    for chapter in chapters():
        tally = draw_tally(chapter.exercises, record.solved, 16, page.look)
        page.lines([[Segment(f"{chapter.number}  {chapter.title:26}"), *tally]])
    page.blank()
    page.text(f"Kept in {store.path}", "muted")


@app.command(epilog=examples("mrf progress export my-progress.json"))
def export(file: File, as_json: Json = False) -> None:
    """Save every attempt to a file, as a backup or to move to another machine."""
    from exercises.progress.transfer import export_record

    store = _store()
    record = store.read()
    export_record(record, file, store)
    _report(record, as_json, f"Wrote {file}, with {len(record.solved)} solved.", file=str(file))


@app.command(
    "import",
    epilog=examples("mrf progress export my-progress.json", "mrf progress import my-progress.json"),
)
def import_file(file: File, as_json: Json = False) -> None:
    """Merge an export into your progress. Nothing is removed or counted twice."""
    from exercises.progress.transfer import import_record

    store = _store()
    added = import_record(store, file)
    record = store.read()
    sentence = f"New entries: {added}. Solved now: {len(record.solved)}."
    _report(record, as_json, sentence, added=added)


@app.command(epilog=examples("mrf progress reset compatibility"))
def reset(
    identifier: Annotated[
        str | None,
        typer.Argument(
            metavar="[ID]",
            help="A chapter, section or exercise. Without one, everything.",
            autocompletion=completes("chapter", "section", "exercise"),
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """Forget attempts. A backup is saved first, so `mrf progress import` undoes this."""
    import shlex

    from exercises.progress.transfer import reset_record

    store = _store()
    backup = reset_record(store, identifier)
    sentence = "There was nothing to reset."
    if backup:
        sentence = f"Reset. To undo it: mrf progress import {shlex.quote(str(backup))}"
    _report(store.read(), as_json, sentence, backup=backup and str(backup))
