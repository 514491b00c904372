import numpy as np

from chapters.figures import Frame, Table
from chapters.labs import lab
from chapters.simulation.plots import traces, whole
from chapters.simulation.settings import Attraction, Side, exact_product, ising_torus
from engine.simulation import ess
from engine.simulation.samplers import Chain

_SWEEPS, _BURN_IN = 1_000, 200
_SAMPLERS = {"coding": "coding sets", "swendsen-wang": "Swendsen-Wang"}


@lab()
def cluster_race(rng: np.random.Generator, beta: Attraction = 0.44, side: Side = 48) -> Frame:
    """A thousand sweeps of each sampler, on the same Ising torus."""
    model = ising_torus(side, beta)
    exact, _ = exact_product(model)
    plots, results = [], {}
    for sampler, name in _SAMPLERS.items():
        chain = Chain(model, sampler=sampler, rng=rng)
        chain.sweep(_BURN_IN)
        sums, pairs = chain.statistics(_SWEEPS).T
        size, mean = np.abs(sums) / side**2, float(pairs.mean()) / model.graph.n_edges
        plots.append(traces(f"|m| by {name}", {"": size}, step="sweep", y_range=(0, 1)))
        results[sampler] = {"mean_product": mean, "exact": exact, "ess": whole(ess(size))}
    columns = ["mean of xᵢxⱼ", "exact", "independent draws of |m|"]
    rows = [list(found.values()) for found in results.values()]
    return Frame([*plots, Table("", columns, rows, list(_SAMPLERS.values()))], results)
