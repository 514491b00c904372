"""The samplers against the book's chequerboard sweep in NumPy, and the exact sums.

Run as `python tests/benchmarks/samplers.py`. Times are CPU seconds. The two sides of a ratio take
turns, so that a busy machine slows both alike, and the median of the turns is reported.
"""

import time

import numpy as np
from scipy.special import expit

from engine.auto_models import AutoModel, moments, partition
from engine.graphs import Graph, load_graph
from engine.simulation.samplers import Chain, Coupling

BETA = 0.4


def seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def race(first, second, turns=11):
    """The median rate of the first, and its median ratio to the second."""
    first(), second()
    rates = np.array([(first(), second()) for _ in range(turns)])
    return np.median(rates[:, 0]), np.median(rates[:, 0] / rates[:, 1])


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


def rate(model, sampler="coding", *, updates=2e7, method="sweep"):
    """A function that measures millions of site updates a second."""
    chain, sweeps = Chain(model, sampler=sampler, rng=1), int(updates / model.graph.n_sites)
    millions = sweeps * model.graph.n_sites / 1e6
    return lambda: millions / seconds(lambda: getattr(chain, method)(sweeps))


def numpy_rate():
    return 1000 * 64**2 / seconds(lambda: chequerboard(64, 1000)) / 1e6


def ising(graph, *, general=False):
    loaded = load_graph(graph)
    return AutoModel("ising", Graph(loaded.adjacency) if general else loaded, beta=BETA)


def main():
    torus = load_graph("torus:64x64")
    print("torus:64x64, million updates a second, and the ratio to NumPy")
    for name, measure in {
        "NumPy chequerboard": numpy_rate,
        "coding, packed": rate(ising("torus:64x64"), updates=2e8),
        "the same, with statistics": rate(ising("torus:64x64"), updates=2e8, method="statistics"),
        "coding, as a general graph": rate(ising("torus:64x64", general=True)),
        "gibbs": rate(ising("torus:64x64"), "gibbs"),
        "swendsen-wang": rate(ising("torus:64x64"), "swendsen-wang", updates=4e6),
        "autonormal": rate(AutoModel("autonormal", torus, beta=0.1), updates=1e7),
        "autobinomial": rate(AutoModel("autobinomial", torus, beta=-0.1, trials=5), updates=4e6),
        "autopoisson": rate(AutoModel("autopoisson", torus, alpha=1, beta=-0.1), updates=4e6),
    }.items():
        found, ratio = race(measure, numpy_rate)
        print(f"  {name:28}{found:8,.0f}{ratio:8.1f}")
    print("cost of an update at 2048×2048, over that at 256×256")
    for name, general, updates in (("packed", False, 3e8), ("general graph", True, 5e7)):
        small, large = (
            rate(ising(f"torus:{n}x{n}", general=general), updates=updates) for n in (256, 2048)
        )
        print(f"  {name:28}{race(small, large, 5)[1]:8.2f}")
    print("an exact draw on torus:64x64, in ms")
    for beta, count in ((0.3, 300), (0.4, 30), (0.44, 5)):
        model = AutoModel("ising", torus, beta=beta)
        taken = seconds(lambda m=model, n=count: Coupling(m, rng=1).draw(n))
        print(f"  β = {beta:<24}{1000 * taken / count:8.2f}")
    moments(ising("us48"))
    print("log Z, and with moments, in seconds")
    for graph in ("us48", "grid:16x16", "grid:20x20", "cylinder:10x1000", "torus:2048x2048"):
        model = ising(graph)
        alone, both = (seconds(lambda f=f, m=model: f(m)) for f in (partition, moments))
        print(f"  {graph:28}{alone:8.3f}{both:8.3f}")


if __name__ == "__main__":
    main()
