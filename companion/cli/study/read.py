"""Print a lesson."""

from typing import Annotated

import typer

from companion.cli.options import Json, command_line, completes, examples
from companion.cli.terminal import Page

app = command_line()


@app.command(epilog=examples("mrf read compatibility.arnold-press", "mrf read compatibility"))
def read(
    identifier: Annotated[
        str,
        typer.Argument(
            metavar="SECTION",
            help="A section's ID, or a chapter's for all its lessons.",
            autocompletion=completes("chapter", "section"),
        ),
    ],
    as_json: Json = False,
) -> None:
    """Print a lesson, with the commands that run its labs and show its exercises."""
    from chapters.catalogue import locate
    from companion.cli.documents import print_json
    from companion.display.prose import plain_prose

    place = locate(identifier, "section", "chapter")
    sections = place.chapter.sections if place.kind == "chapter" else [place.section]
    if as_json:
        lessons = [
            {
                "id": section.id,
                "title": section.title,
                "source": section.source,
                "text": plain_prose(section.lesson()),
                "markdown": section.lesson(),
            }
            for section in sections
        ]
        whole = {"id": place.id, "title": place.title, "sections": lessons}
        print_json(whole if place.kind == "chapter" else lessons[0])
        return
    page = Page()
    for section in sections:
        page.text(section.title, "accent", bold=True)
        page.text(section.source, "muted")
        page.blank()
        page.prose(section.lesson())
        page.blank()
        for lab in section.labs:
            page.command(f"mrf lab {lab.id}")
        for exercise in section.exercises:
            page.command(f"mrf exercise show {exercise.id}")
        page.blank()
