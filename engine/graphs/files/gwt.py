"""GWT: a header, then a line `from to distance` for each direction of each link."""

from engine.errors import InputError
from engine.formats.numbers import is_number
from engine.formats.remarks import counted, remark, shown
from engine.graphs.files.links import Links, note_ignored_weights
from engine.graphs.files.words import declared_sites, lines_of_words, one_word_ids
from engine.graphs.graph import Graph
from engine.graphs.sparse import neighbour_lists


def parse(text: str, source: str) -> Links:
    header, *rows = lines_of_words(text, source)
    expected = declared_sites(header, source)
    for line, words in rows:
        if len(words) not in (2, 3) or not all(map(is_number, set(words[2:]) - {"1"})):
            raise InputError(
                f"{source}, line {line}: {shown(' '.join(words))} should be two ids and a "
                "distance. Correct it, and check that no id has a blank."
            )
    pairs = [(words[0], words[1]) for _, words in rows]
    if any(words[2:] not in ([], ["1"], ["1.0"]) and words[0] != words[1] for _, words in rows):
        note_ignored_weights(source)
    ids = list(dict.fromkeys(pair[end] for end in (0, 1) for pair in pairs))
    # A site paired with itself is how an island gets a mention.
    return Links(_with_islands(ids, expected, source), [(a, b) for a, b in pairs if a != b])


def _with_islands(ids: list[str], expected: int, source: str) -> list[str]:
    if len(ids) > expected:
        raise InputError(
            f"{source} promises {counted(expected, 'site')} but names {len(ids):,}. "
            "Correct its first line, or look for a mistyped id."
        )
    if len(ids) == expected:
        return ids
    start = 0 if "0" in ids else 1
    numbers = [str(number) for number in range(start, start + expected)]
    unnamed = f"{source} never mentions {expected - len(ids):,} of its {expected:,} sites"
    if set(ids) <= set(numbers):
        remark(f"{unnamed}. They were taken to be islands, with the unused numbers as ids.")
        return numbers
    remark(f"{unnamed}, which were left out. To keep an island, add a line 'ID ID 0' for it.")
    return ids


def render(graph: Graph) -> str:
    ids = one_word_ids(graph)
    lines = [f"0 {graph.n_sites} graph id"]
    for site, others in zip(ids, neighbour_lists(graph.adjacency), strict=True):
        lines += [f"{site} {ids[other]} 1" for other in others] or [f"{site} {site} 0"]
    return "\n".join(lines) + "\n"
