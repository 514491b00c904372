"""List the chapters, sections, labs and exercises, with their IDs."""

from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli.options import Json, command_line, completes, examples
from companion.cli.terminal import Page

if TYPE_CHECKING:
    from chapters.catalogue import Chapter

app = command_line()


@app.command(epilog=examples("mrf contents", "mrf contents compatibility --json"))
def contents(
    chapter: Annotated[
        str | None,
        typer.Argument(
            metavar="[CHAPTER]", help="Only this chapter.", autocompletion=completes("chapter")
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """List the chapters, sections, labs and exercises, with the IDs that other commands take."""
    from chapters.catalogue import chapters, locate
    from companion.cli.documents import print_json

    chosen = chapters() if chapter is None else [locate(chapter, "chapter").chapter]
    if as_json:
        print_json({"chapters": [_described(each) for each in chosen]})
        return
    page = Page()
    for each in chosen:
        _print_chapter(page, each)


def _described(chapter: "Chapter") -> dict[str, object]:
    sections = [
        {
            "id": section.id,
            "title": section.title,
            "source": section.source,
            "labs": [lab.id for lab in section.labs],
            "exercises": [exercise.id for exercise in section.exercises],
        }
        for section in chapter.sections
    ]
    return {"id": chapter.id, "title": chapter.title, "sections": sections}


def _print_chapter(page: Page, chapter: "Chapter") -> None:
    from rich.segment import Segment

    from companion.display.lines import flow

    style = page.look.style

    def row(margin: str, title: str, identifier: str, *, bold: bool = False) -> None:
        pieces = [
            [Segment(title, style("text", bold=bold))],
            [Segment(identifier, style("accent"))],
        ]
        for index, line in enumerate(flow(pieces, max(page.width - len(margin), 64))):
            page.lines([[Segment(" " * len(margin) if index else margin, style("muted")), *line]])

    row(f"{chapter.number}  ", chapter.title.upper(), chapter.id, bold=True)
    if not chapter.sections:
        page.text("   Not in this version.", "muted")
    for section in chapter.sections:
        row("   ", section.title, section.id, bold=True)
        for kind, items in (("lab", section.labs), ("exercise", section.exercises)):
            for item in items:
                row(f"     {kind:9}", item.title, item.id)
    page.blank()
