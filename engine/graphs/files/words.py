"""Shared by the formats whose lines are blank-separated words."""

import re
from collections.abc import Sequence

from engine.errors import InputError
from engine.formats.cells import Row
from engine.formats.ids import repeated
from engine.formats.remarks import quoted, remark, shown
from engine.graphs.files.links import whole_number
from engine.graphs.graph import Graph
from engine.graphs.sparse import check_size, neighbour_lists

_WORD = re.compile(r'"([^"]+)"(?!\S)|(\S+)')


def lines_of_words(text: str, source: str) -> list[Row]:
    """The lines that are neither empty nor comments."""
    rows = []
    for number, line in enumerate(text.split("\n"), 1):
        words = [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()
        if words and not line.lstrip().startswith("#"):
            rows.append(Row(number, words))
    if not rows:
        raise InputError(f"{source} holds only comments. Check that it is the right file.")
    return rows


def declared_sites(header: Row, source: str) -> int:
    """Read `100`, or GeoDa's `0 100 name of the map id_field`."""
    words = header.cells
    count = whole_number(words[1] if len(words) > 1 and words[0] == "0" else words[0])
    if count is None:
        raise InputError(
            f"{source}, line {header.line}: {shown(' '.join(words))} is not a header. "
            "Begin the file with the number of sites, alone or as in '0 100 name id'."
        )
    check_size(source, sites=count)
    return count


def one_word_ids(graph: Graph) -> Sequence[str]:
    """Ids that other programs will read as single words."""
    words = [re.sub(r'\s|"|^#', "_", site) for site in graph.ids]
    if clashes := repeated(words):
        raise InputError(
            f"This format needs ids of one word, and two would both become {quoted(clashes)}. "
            "Write a .csv file instead."
        )
    if changed := [word for word, site in zip(words, graph.ids, strict=True) if word != site]:
        remark(f"This format needs ids of one word, so it has {quoted(changed)}.")
    return words


def numbered_neighbours(graph: Graph) -> list[list[int]]:
    """The neighbours of sites 1 to n, for the formats that have numbers and no ids."""
    lists = neighbour_lists(graph.adjacency)
    if set(graph.ids) == set(map(str, range(1, graph.n_sites + 1))):
        numbers = [int(site) for site in graph.ids]
    else:
        numbers = list(range(1, graph.n_sites + 1))
        remark(
            f"This format has no ids, so the sites are numbered from 1 in their order: "
            f"{quoted(graph.ids, limit=3)}. Put your data in the same order."
        )
    by_number = sorted(zip(numbers, lists, strict=True))
    return [sorted(numbers[other] for other in others) for _, others in by_number]
