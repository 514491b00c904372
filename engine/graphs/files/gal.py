"""GAL: a header, then for each site a line `id count` and a line of its neighbours."""

from engine.errors import InputError
from engine.formats.remarks import counted, shown
from engine.graphs.files.links import Links, whole_number
from engine.graphs.files.words import declared_sites, lines_of_words, one_word_ids
from engine.graphs.graph import Graph
from engine.graphs.sparse import neighbour_lists


def parse(text: str, source: str) -> Links:
    rows = iter(lines_of_words(text, source))
    expected = declared_sites(next(rows), source)
    ids: list[str] = []
    arcs: list[tuple[str, str]] = []
    for line, words in rows:
        count = whole_number(words[-1]) if len(words) == 2 else None
        if count is None:
            raise InputError(
                f"{source}, line {line}: {shown(' '.join(words))} should be a site's id and its "
                "number of neighbours. Check the count above it, and that no id has a blank."
            )
        neighbours: list[str] = []
        while len(neighbours) < count and (row := next(rows, None)):
            neighbours += row.cells
        if len(neighbours) != count:
            raise InputError(
                f"{source}, line {line}: {shown(words[0])} should have "
                f"{counted(count, 'neighbour')}, but the list below it has another length. "
                "Correct the count or the list."
            )
        ids.append(words[0])
        arcs += [(words[0], neighbour) for neighbour in neighbours]
    if len(ids) != expected:
        raise InputError(
            f"{source} promises {counted(expected, 'site')} but holds {len(ids):,}. "
            "Correct its first line, or copy the file again if it was cut short."
        )
    return Links(ids, arcs)


def render(graph: Graph) -> str:
    ids = one_word_ids(graph)
    lines = [f"0 {graph.n_sites} graph id"]
    for site, others in zip(ids, neighbour_lists(graph.adjacency), strict=True):
        lines += [f"{site} {len(others)}", " ".join(ids[other] for other in others)]
    return "\n".join(lines) + "\n"
