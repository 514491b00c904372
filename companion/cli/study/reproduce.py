"""Recompute the results that the texts print."""

from typing import TYPE_CHECKING, Annotated

import typer

from companion.cli.options import Json, command_line, examples
from companion.cli.terminal import Page

if TYPE_CHECKING:
    from chapters.published import Figures, Reproduction

app = command_line()


@app.command(epilog=examples("mrf reproduce compatibility", "mrf reproduce --list"))
def reproduce(
    identifiers: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ID]...", help="Results or chapters. Without any, all of them."),
    ] = None,
    only_list: Annotated[bool, typer.Option("--list", help="List without computing.")] = False,
    as_json: Json = False,
) -> None:
    """Recompute published results, and show each beside what the text prints.

    Where a text is mistaken, the reason is given, and the result must match the corrected value.
    Exits with 1 if any result does not match.
    """
    from chapters.published import published_results
    from companion.cli.documents import print_json

    chosen = published_results(identifiers or [])
    if only_list:
        if as_json:
            print_json(
                {"results": [{"id": r.id, "source": r.source, "what": r.what} for r in chosen]}
            )
        else:
            print("\n".join(f"{result.id}  ({result.source})" for result in chosen))
        return
    page, done = Page(), []
    for published in chosen:
        done.append(published.reproduce())
        if not as_json:
            _print(page, done[-1])
    failed = sum(not each.agrees for each in done)
    if as_json:
        print_json({"results": [_described(each) for each in done]})
    else:
        same = sum(each.agrees and each.as_printed for each in done)
        explained = len(done) - same - failed
        page.text(
            f"{same} as printed, {explained} with a known difference, {failed} failed.", bold=True
        )
    raise typer.Exit(1 if failed else 0)


def _described(reproduction: "Reproduction") -> dict[str, object]:
    published = reproduction.published
    return {
        "id": published.id,
        "source": published.source,
        "what": published.what,
        "published": published.printed,
        "computed": reproduction.computed,
        "agrees": reproduction.agrees,
        "as_printed": reproduction.as_printed,
        "corrected": published.corrected,
        "tolerance": published.tolerance,
        "reason": published.reason or None,
    }


def _written(figures: "Figures") -> str:
    import numpy as np

    from engine.wording import number

    if isinstance(figures, str):
        return figures
    return ", ".join(number(value, 7) for value in np.ravel(figures).tolist())


def _print(page: Page, reproduction: "Reproduction") -> None:
    published = reproduction.published
    if not reproduction.agrees:
        page.text(f"✗ {published.id}: not reproduced", "bad", bold=True)
    elif reproduction.as_printed:
        page.text(f"✓ {published.id}", "good", bold=True)
    else:
        page.text(f"≠ {published.id}: a known difference", "warning", bold=True)
    page.text(f"  {published.source}. {published.what}")
    page.text(f"    printed   {_written(published.printed)}")
    page.text(f"    computed  {_written(reproduction.computed)}")
    if published.reason:
        page.text(f"  {published.reason}", "muted")
    page.blank()
