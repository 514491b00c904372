"""Look up a term or a symbol, in English, Portuguese or Spanish."""

from typing import Annotated

import typer

from companion.cli.options import Json, command_line, examples
from companion.cli.terminal import Page
from engine.errors import InputError

app = command_line()


@app.command(epilog=examples("mrf glossary", "mrf glossary varredura"))
def glossary(
    words: Annotated[
        list[str] | None, typer.Argument(metavar="[TERM]", help="Without one, every term.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Show terms with their meaning, notation, translations and the lesson that introduces them."""
    from chapters.lookup.glossary import find_terms
    from companion.cli.documents import print_json
    from companion.display.findings import draw_term

    query = " ".join(words or [])
    found = find_terms(query)
    if not found:
        raise InputError(f"The glossary has no '{query}'. `mrf search` looks in the lessons too.")
    if as_json:
        print_json({"terms": found})
        return
    page = Page()
    for term in found:
        page.lines([*draw_term(term, page.width, page.look), []])
