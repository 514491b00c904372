from itertools import combinations


def maximal_cliques(neighbours: list[list[int]]) -> list[set[int]]:
    """Return every clique that is part of no larger one.

    The sites are 0 to n - 1, with n at most 10, and neighbours[i]
    lists those next to site i.
    """
    sites = range(len(neighbours))
    cliques = [
        set(group)
        for size in range(1, len(sites) + 1)
        for group in combinations(sites, size)
        if all(j in neighbours[i] for i, j in combinations(group, 2))
    ]
    return [c for c in cliques if not any(c < d for d in cliques)]
