"""Sets of sites that are all neighbours of one another."""

from engine.errors import InputError
from engine.graphs.sparse import Sparse, neighbour_lists

Clique = tuple[int, ...]

MAX_CLIQUES = 200_000
_MOST_ARCS = 1_000_000
_MOST_COMPARISONS = 30_000_000


def all_cliques(adjacency: Sparse, max_size: int | None) -> list[Clique]:
    """Every non-empty clique, smallest first, each grown from one with a site fewer."""
    neighbours = _neighbour_sets(adjacency)
    level: list[tuple[Clique, set[int]]] = [((), set(range(len(neighbours))))]
    found: list[Clique] = []
    later = [{other for other in others if other > site} for site, others in enumerate(neighbours)]
    size = 0
    while level and (max_size is None or size < max_size):
        size += 1
        room, larger = MAX_CLIQUES - len(found) - sum(len(options) for _, options in level), []
        for clique, options in level:
            for site in sorted(options):
                common = options & later[site] if size != max_size else set()
                room -= len(common)
                if room < 0:
                    raise _too_many()
                larger.append(((*clique, site), common))
        level = larger
        found.extend(clique for clique, _ in level)
    return found


def maximal_cliques(adjacency: Sparse) -> list[Clique]:
    """Bron and Kerbosch's search with a pivot, on a stack so that large cliques cannot overflow."""
    neighbours = _neighbour_sets(adjacency)
    found: list[Clique] = []
    comparisons = 0
    stack: list[tuple[Clique, set[int], set[int]]] = [((), set(range(len(neighbours))), set())]
    while stack:
        clique, options, done = stack.pop()
        if any(options <= neighbours[site] for site in done):
            continue
        reach = {site: len(options & neighbours[site]) for site in options}
        comparisons += len(done) + len(reach) + sum(reach.values())
        if comparisons > _MOST_COMPARISONS or len(found) >= MAX_CLIQUES:
            raise _too_many()
        if all(joined == len(options) - 1 for joined in reach.values()):
            found.append(tuple(sorted((*clique, *options))))
            continue
        for site in options - neighbours[max(reach, key=reach.__getitem__)]:
            stack.append(((*clique, site), options & neighbours[site], done & neighbours[site]))
            options.remove(site)
            done.add(site)
    return sorted(found)


def _neighbour_sets(adjacency: Sparse) -> list[set[int]]:
    if adjacency.nnz > _MOST_ARCS or adjacency.shape[0] > MAX_CLIQUES:
        raise _too_many()
    return [set(others) for others in neighbour_lists(adjacency)]


def _too_many() -> InputError:
    return InputError(
        f"This graph is too large or too dense to list its cliques: the limits are "
        f"{MAX_CLIQUES:,} cliques and {_MOST_ARCS // 2:,} edges. Use a smaller part of it."
    )
