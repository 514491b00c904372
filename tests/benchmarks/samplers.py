"""The samplers against the book's chequerboard sweep in NumPy, and the exact sums.

Run as `python tests/benchmarks/samplers.py`. Times are the best of several, in CPU seconds.
"""

import time

import numpy as np
from scipy.special import expit

from engine.auto_models import AutoModel, moments, partition
from engine.graphs import Graph, load_graph
from engine.simulation.samplers import Chain, Coupling

BETA = 0.4


def best(work, repeats=7):
    work()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def chequerboard(side, sweeps):
    """§8.3 on a torus, with no waste: bytes, a table of chances, and one uniform for each site."""
    rng = np.random.default_rng(1)
    framed = 2 * rng.integers(2, size=(side + 2, side + 2), dtype=np.int8) - 1
    chances = expit(2 * BETA * np.r_[0:5, -4:0]).astype(np.float32)

    def quarter(row, column):
        return framed[row : row + side : 2, column : column + side : 2]

    colours = [
        [
            (
                quarter(r, c),
                quarter(r - 1, c),
                quarter(r + 1, c),
                quarter(r, c - 1),
                quarter(r, c + 1),
            )
            for r, c in corners
        ]
        for corners in ([(1, 1), (2, 2)], [(1, 2), (2, 1)])
    ]
    for _ in range(sweeps):
        uniforms = iter(rng.random((4, side // 2, side // 2), dtype=np.float32))
        for colour in colours:
            framed[0], framed[-1] = framed[-2], framed[1]
            framed[:, 0], framed[:, -1] = framed[:, -2], framed[:, 1]
            for own, up, down, left, right in colour:
                plus = next(uniforms) < chances.take(up + down + left + right)
                own[...] = 2 * plus.view(np.int8) - 1


def rate(model, sampler="coding", *, updates=5e7, method="sweep"):
    """Millions of site updates a second."""
    chain, sweeps = Chain(model, sampler=sampler, rng=1), int(updates / model.graph.n_sites)
    return sweeps * model.graph.n_sites / best(lambda: getattr(chain, method)(sweeps)) / 1e6


def ising(graph, *, general=False):
    loaded = load_graph(graph)
    return AutoModel("ising", Graph(loaded.adjacency) if general else loaded, beta=BETA)


def main():
    numpy_rate = 1000 * 64**2 / best(lambda: chequerboard(64, 1000)) / 1e6
    torus = load_graph("torus:64x64")
    print("torus:64x64, million updates a second, and the ratio to NumPy")
    for name, found in {
        "NumPy chequerboard": numpy_rate,
        "coding, packed": rate(ising("torus:64x64"), updates=3e8),
        "the same, with statistics": rate(ising("torus:64x64"), updates=3e8, method="statistics"),
        "coding, as a general graph": rate(ising("torus:64x64", general=True)),
        "gibbs": rate(ising("torus:64x64"), "gibbs"),
        "swendsen-wang": rate(ising("torus:64x64"), "swendsen-wang", updates=4e6),
        "autonormal": rate(AutoModel("autonormal", torus, beta=0.1), updates=1e7),
        "autobinomial": rate(AutoModel("autobinomial", torus, beta=-0.1, trials=5), updates=4e6),
        "autopoisson": rate(AutoModel("autopoisson", torus, alpha=1, beta=-0.1), updates=4e6),
    }.items():
        print(f"  {name:28}{found:8,.0f}{found / numpy_rate:8.1f}")
    print("cost of an update at 2048×2048, over that at 256×256")
    for name, general in (("packed", False), ("general graph", True)):
        small, large = (rate(ising(f"torus:{n}x{n}", general=general)) for n in (256, 2048))
        print(f"  {name:28}{small / large:8.2f}")
    print("an exact draw on torus:64x64, in ms")
    for beta, count in ((0.3, 300), (0.4, 30), (0.44, 5)):
        model = AutoModel("ising", torus, beta=beta)
        seconds = best(lambda m=model, n=count: Coupling(m, rng=1).draw(n), 2)
        print(f"  β = {beta:<24}{1000 * seconds / count:8.2f}")
    print("log Z, and with moments, in seconds")
    for graph in ("us48", "grid:16x16", "grid:20x20", "cylinder:10x1000", "torus:2048x2048"):
        model = ising(graph)
        alone, both = (best(lambda f=f, m=model: f(m), 1) for f in (partition, moments))
        print(f"  {graph:28}{alone:8.3f}{both:8.3f}")


if __name__ == "__main__":
    main()
