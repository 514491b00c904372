"""R-INLA: the number of sites, then `site count neighbours...` for each, from 0 or from 1."""

from itertools import islice

from engine.errors import InputError
from engine.formats.remarks import counted, remark, shown
from engine.graphs.files.links import Links, whole_number
from engine.graphs.files.words import lines_of_words, numbered_neighbours
from engine.graphs.graph import Graph
from engine.graphs.sparse import check_size


def parse(text: str, source: str) -> Links:
    rows = lines_of_words(text, source)
    # INLA reads a stream of numbers, in which line breaks mean nothing.
    words = ((line, word) for line, cells in rows for word in cells)

    def take(count: int) -> list[int]:
        numbers = []
        for line, word in islice(words, count):
            if (number := whole_number(word)) is None:
                raise InputError(
                    f"{source}, line {line}: {shown(word)} is not a whole number, and an INLA "
                    "graph holds nothing else. Correct it."
                )
            numbers.append(number)
        if len(numbers) < count:
            raise InputError(
                f"{source} ends before its last site. Check the number of sites on the first "
                "line, and each site's count of neighbours."
            )
        return numbers

    [n_sites] = take(1)
    check_size(source, sites=n_sites)
    sites: list[int] = []
    arcs: list[tuple[str, str]] = []
    for _ in range(n_sites):
        site, count = take(2)
        sites.append(site)
        arcs += [(str(site), str(other)) for other in take(count)]
    start = min(1, *sites)
    if skipped := set(range(start, start + n_sites)).difference(sites):
        raise InputError(
            f"{source} has no entry for site {min(skipped)}. Number the {n_sites:,} sites "
            "from 1 or from 0, and check each one's count of neighbours."
        )
    if start == 0:
        remark(f"{source} counts from 0, so its ids are 0 to {n_sites - 1}.")
    if rest := {line for line, _ in words}:
        remark(f"{source}: ignored {counted(len(rest), 'line')} after the graph's last site.")
    return Links([str(site) for site in sorted(sites)], arcs)


def render(graph: Graph) -> str:
    entries = enumerate(numbered_neighbours(graph), 1)
    lines = (" ".join(map(str, [site, len(others), *others])) for site, others in entries)
    return "\n".join([str(graph.n_sites), *lines]) + "\n"
