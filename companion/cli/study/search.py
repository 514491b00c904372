"""Search the course, by words or by a number in one of the texts."""

from typing import Annotated

import typer

from companion.cli.options import Json, command_line, examples
from companion.cli.terminal import Page

app = command_line()


@app.command("search", epilog=examples("mrf search odds ratio", "mrf search Teorema 2.4.1"))
def search_course(
    words: Annotated[list[str], typer.Argument(metavar="WORDS", help="All must be there.")],
    limit: Annotated[int, typer.Option(metavar="N", min=1, help="At most this many.")] = 15,
    as_json: Json = False,
) -> None:
    """Search lessons, labs, exercises and terms, ignoring case and accents.

    A number such as 2.5.4, "Teorema 6.3.1" or "Krainski 2.3" finds the section that covers it.
    """
    from companion.cli.documents import print_json
    from companion.display.findings import context_of, draw_hit
    from exercises.search import search

    query = " ".join(words)
    hits = search(query)
    if as_json:
        results = [
            {
                "id": hit.place.id,
                "kind": hit.kind,
                "title": hit.title,
                "section": hit.place.section.id,
                "context": context_of(hit),
            }
            for hit in hits[:limit]
        ]
        print_json({"query": query, "total": len(hits), "results": results})
        return
    page = Page()
    for hit in hits[:limit]:
        page.lines(draw_hit(hit, page.width, page.look))
    if not hits:
        page.text(f"Nothing matches '{query}'. Try fewer words, or only their beginnings.")
    elif len(hits) > limit:
        page.text(f"… and {len(hits) - limit} more, which --limit {len(hits)} shows.", "muted")
