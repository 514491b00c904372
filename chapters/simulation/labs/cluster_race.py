import numpy as np

from chapters.figures import Frame, Guide, Table
from chapters.labs import lab
from chapters.simulation.plots import traces, whole
from chapters.simulation.settings import Attraction, Side, exact_product, ising_torus
from engine.simulation import ess
from engine.simulation.samplers import Chain

_SWEEPS, _BURN_IN = 1_000, 200
_SAMPLERS = {"coding": "Coding sets", "swendsen-wang": "Swendsen-Wang"}


@lab()
def cluster_race(rng: np.random.Generator, beta: Attraction = 0.44, side: Side = 48) -> Frame:
    """A thousand sweeps of each sampler, on the same Ising torus."""
    model = ising_torus(side, beta)
    exact, _ = exact_product(model)
    products = {}
    for sampler, name in _SAMPLERS.items():
        chain = Chain(model, sampler=sampler, rng=rng)
        chain.sweep(_BURN_IN)
        products[name] = chain.statistics(_SWEEPS)[:, 1] / model.graph.n_edges
    both = np.append(list(products.values()), exact)
    span, line = (both.min() - 0.01, both.max() + 0.01), [Guide("y", exact, "exact")]
    rows = [[float(x.mean()), exact, whole(ess(x))] for x in products.values()]
    return Frame(
        [
            *(
                traces(k, {"": x}, step="sweep", guides=line, y_range=span)
                for k, x in products.items()
            ),
            Table(
                "", ["mean of xᵢxⱼ", "exact", "worth in independent draws"], rows, list(products)
            ),
        ],
        {"exact": exact}
        | {key: {"mean": row[0], "ess": row[2]} for key, row in zip(_SAMPLERS, rows, strict=True)},
    )
