"""List the mistakes in the texts."""

from typing import Annotated

import typer

from companion.cli.options import Json, command_line, completes, examples
from companion.cli.terminal import Page

app = command_line()


@app.command("errata", epilog=examples("mrf errata", "mrf errata compatibility"))
def list_errata(
    chapter: Annotated[
        str | None,
        typer.Argument(
            metavar="[CHAPTER]", help="Only this chapter's.", autocompletion=completes("chapter")
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """List the mistakes in our copies of the texts, each with the lesson that covers the place.

    Some may be slips of transcription that your copy does not have.
    """
    from chapters.catalogue import chapters, locate
    from chapters.published import errata
    from companion.cli.documents import print_json

    chosen = chapters() if chapter is None else [locate(chapter, "chapter").chapter]
    found = [erratum for each in chosen for erratum in errata(each)]
    if as_json:
        print_json({"errata": found})
        return
    page = Page()
    for erratum in found:
        page.text(erratum.source, "accent", bold=True)
        page.text(f"  Our copy reads: {erratum.reads}")
        page.text(f"  It should be: {erratum.should_be}", "good")
        page.text(f"  See {erratum.section}", "muted")
        page.blank()
