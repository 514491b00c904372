"""Time Gaussian fields against their targets: `python -m tests.benchmarks.gmrf [--million]`.

Times are CPU seconds. Each large case runs in a fresh process, so that its peak memory is its own.
"""

import argparse
import resource
import sys
import time
from multiprocessing import get_context

import numpy as np
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay

from chapters.labs import load_lab
from companion.display.layout import render_figures
from companion.display.look import Look
from engine.gmrf import car, icar, sar
from engine.graphs import Graph, lattice
from engine.graphs.sparse import from_pairs

SITES = 100_000
MODELS = {
    "car": lambda graph: car(graph, rho=0.9),
    "icar": icar,
    "sar": lambda graph: sar(graph, rho=0.9),
}
TASKS = {
    "draw": lambda field: field.draw(rng=0),
    "pair": lambda field: field.correlation(1, 2),
    "variances": lambda field: field.variances,
}


def timed(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def peak_megabytes():
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 2 ** (20 if sys.platform == "darwin" else 10)


def irregular(model, task):
    triangles = Delaunay(np.random.default_rng(0).random((SITES, 2))).simplices
    graph = Graph(from_pairs(SITES, triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()))
    seconds = timed(lambda: TASKS[task](MODELS[model](graph)))
    megabytes, matrix = peak_megabytes(), car(graph, rho=0.9).precision.tocsc()
    symmetric = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
    bare = timed(lambda: splu(matrix, permc_spec="MMD_AT_PLUS_A", **symmetric))
    return f"{seconds:5.2f} s = {seconds / bare:4.1f} factorisations, {megabytes:4.0f} MB"


def million():
    seconds = timed(lambda: car(lattice(1000, 1000), rho=0.9).draw(rng=0))
    return f"{seconds:.1f} s, {peak_megabytes():.0f} MB"


def in_a_fresh_process(work, *arguments):
    with get_context("spawn").Pool(1) as pool:
        return pool.apply(work, arguments)


def redraw(graph, model):
    lab = load_lab("gmrf.implied-correlation")

    def move(rho):
        frame = next(lab.frames(lab.values({"graph": graph, "model": model, "rho": rho}), seed=0))
        render_figures(frame.figures, width=77, height=34, look=Look())

    first, *later = (timed(lambda rho=rho: move(f"0.9{rho}")) for rho in range(8))
    return f"{1000 * np.median(later):3.0f} ms (the first draw, {first:.2f} s)"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--million", action="store_true", help="also draw on a 1000×1000 grid")
    wanted = parser.parse_args()
    print("100,000 Delaunay sites (target for a draw or a pair: 3 factorisations, 1 GB)")
    for name in MODELS:
        for job in TASKS:
            print(f"  {name:5}{job:10}", in_a_fresh_process(irregular, name, job), flush=True)
    if wanted.million:
        print("A draw on a million sites (target: 4 GB):", in_a_fresh_process(million))
    print("Moving ρ, computed and laid out (targets: us48 100 ms, boston 250 ms)")
    for place in ("us48", "boston"):
        for name in ("car", "sar"):
            print(f"  {place:7}{name:4}", redraw(place, name))
