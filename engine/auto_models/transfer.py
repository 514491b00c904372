"""Sum out one site at a time, keeping a table over the last few (Reeves and Pettitt, 2004).

If no edge joins sites more than w apart in some order, the table has Kʷ entries for K values a
site. On a grid w is the shorter side; on a map it is the bandwidth of a good ordering.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.sparse import tril
from scipy.sparse.csgraph import reverse_cuthill_mckee

from engine.arrays import Integers
from engine.auto_models.model import AutoModel
from engine.auto_models.terms import Progress, Sums, levels, site_log_weights
from engine.graphs import Graph, LatticeShape

MOST_STATES = 2**20
_WORK_A_BATCH = 2**25


@dataclass(frozen=True, eq=False)
class Ordering:
    sites: Integers
    width: int


def narrow_ordering(graph: Graph) -> Ordering:
    return _narrow_ordering(graph, graph.lattice)


@lru_cache(maxsize=8)
def _narrow_ordering(graph: Graph, shape: LatticeShape | None) -> Ordering:
    orders = [np.arange(graph.n_sites)]
    if shape:
        sites = orders[0].reshape(shape.rows, shape.columns)
        for lines, wraps in zip((sites, sites.T), shape.wraps, strict=True):
            # Taking lines from both ends in turn keeps a ring's last line near its first.
            places = np.arange(len(lines))
            folded = np.where(places % 2, len(lines) - 1 - places // 2, places // 2)
            orders.append((lines[folded] if wraps else lines).ravel())
    elif graph.n_edges:
        orders.append(reverse_cuthill_mckee(graph.adjacency.copy(), True).astype(np.int64))
    return min((Ordering(o, _width(graph, o)) for o in orders), key=lambda found: found.width)


def _width(graph: Graph, order: Integers) -> int:
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    first, second = place[graph.edges].T
    return int(np.abs(first - second).max(initial=1))


def stays_in_range(model: AutoModel) -> bool:
    """Whether an entry that underflows is sure never to matter to the sites still to come."""
    order = narrow_ordering(model.graph).sites
    place = np.argsort(order)
    links = tril(model.couplings[order][:, order]).tocoo()
    spans = np.abs(links.data) * float(np.ptp(levels(model))) ** 2
    opened, closed = (np.bincount(end, spans, len(place)) for end in (links.col, links.row))
    return bool(np.cumsum(opened - closed).max() <= 650)


def transfer_sums(model: AutoModel, *, with_moments: bool, progress: Progress = None) -> Sums:
    from engine.auto_models.transfer_kernel import absorb

    ordering, values, size = narrow_ordering(model.graph), levels(model), model.graph.n_sites
    order, states = ordering.sites, len(values) ** ordering.width
    # Each edge, from its later site, with the number of the β that weighs it counted from 1.
    first_kind, *others = model.adjacencies
    kinds = (first_kind + 2 * others[0]).tocsr() if others else first_kind
    links = tril(kinds[order][:, order], format="csr")
    count = len(model.statistic_names) if with_moments else 0
    tables = np.zeros((2, 1 + count + count * (count + 1) // 2, states))
    tables[0, 0, 0] = 1
    own = site_log_weights(model, values)[order]
    linear = np.ascontiguousarray(model.linear_weights[order])
    arcs = links.indptr.astype(np.int64), links.indices.astype(np.int64)
    edge_kinds, betas = links.data.astype(np.int64) - 1, np.array(model.betas)
    log_scale, total = 0.0, 1.0
    batch = max(1, _WORK_A_BATCH // (tables[0].size * len(values) + 500))
    for first in range(0, size, batch):
        last = min(first + batch, size)
        gained, total = absorb(
            tables,
            (first, last, ordering.width, count),
            total,
            values.astype(np.float64),
            own,
            linear,
            (*arcs, edge_kinds),
            betas,
        )
        log_scale += gained
        if progress:
            progress(last / size)
    sums = tables[size % 2].sum(axis=1)
    log_z = log_scale + float(np.log(sums[0]))
    if not with_moments:
        return Sums(log_z)
    mean, second = sums[1 : 1 + count] / sums[0], np.zeros((count, count))
    second[np.tril_indices(count)] = sums[1 + count :] / sums[0]
    return Sums(log_z, mean, second + np.tril(second, -1).T - np.outer(mean, mean))
