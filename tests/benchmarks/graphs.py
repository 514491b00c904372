"""Time graph building against its targets: `python -m tests.benchmarks.graphs [MAP.geojson]`.

Without a map, 853 irregular regions with wiggly borders are made up. libpysal is optional.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
import warnings
from itertools import pairwise
from pathlib import Path

import numpy as np
from scipy.spatial import Delaunay, Voronoi

from engine.graphs import Graph, read_graph

BUILD = """
import sys, time
from engine.graphs import load_graph
start = time.perf_counter()
load_graph(sys.argv[1])
seconds = time.perf_counter() - start
try:
    status = open("/proc/self/status").read()
    megabytes = int(status.split("VmHWM:")[1].split()[0]) / 1024
except OSError:
    megabytes = "nan"
print(seconds, megabytes)
"""


def best_of(repeats, work):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def lattices():
    print("A million sites, each in a fresh process (targets: 2 s, 500 MB)")
    for argument in ("grid:1000x1000", "torus:1000x1000:2", "torus:1000x1000:5"):
        output = subprocess.check_output([sys.executable, "-c", BUILD, argument], text=True)
        seconds, megabytes = map(float, output.split())
        print(
            f"  {argument:18} {seconds:5.2f} s ({seconds / 2:.2f} of target)"
            f"  {megabytes:4.0f} MB ({megabytes / 500:.2f} of target)"
        )


def save_made_up_map(path, n_regions=853):
    far = [(-9, -9), (-9, 9), (9, -9), (9, 9)]
    cells = Voronoi(np.vstack([np.random.default_rng(0).random((n_regions, 2)), far]))

    def border(first, second):
        low, high = sorted((first, second))
        points = np.linspace(cells.vertices[low], cells.vertices[high], 20)
        points[1:-1] += np.random.default_rng([low, high]).normal(0, 1e-5, (18, 2))
        return (points if first < second else points[::-1])[:-1].tolist()

    features = []
    for site, cell in enumerate(cells.point_region[:n_regions]):
        corners = cells.regions[cell]
        ring = [point for ends in pairwise([*corners, corners[0]]) for point in border(*ends)]
        geometry = {"type": "Polygon", "coordinates": [[*ring, ring[0]]]}
        features.append({"type": "Feature", "properties": {"id": site}, "geometry": geometry})
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def contiguity(path):
    try:
        import geopandas
        from libpysal import graph as pysal_graph
        from libpysal import weights
    except ImportError:
        geopandas = None
    reading, graph = best_of(5, lambda: read_graph(path))
    print(f"Contiguity of {graph.n_sites} regions, best of 5 (target: no slower than libpysal)")
    frame = geopandas.read_file(path) if geopandas else None
    for rule in ("queen", "rook"):
        ours, built = best_of(5, lambda r=rule: Graph.from_regions(graph.regions, contiguity=r))
        print(f"  {rule}: {ours:.3f} s, {built.n_edges} edges")
        if frame is None:
            print("    libpysal: skipped, not installed")
            continue
        peers = {
            "Graph.build_contiguity": lambda r=rule: pysal_graph.Graph.build_contiguity(
                frame, rook=r == "rook"
            ),
            f"weights.{rule.title()}": lambda r=rule: getattr(weights, r.title()).from_dataframe(
                frame, use_index=False
            ),
        }
        for name, work in peers.items():
            theirs, result = best_of(5, work)
            edges = result.sparse.count_nonzero() // 2
            print(f"    libpysal {name}: {theirs:.3f} s, {edges} edges, {theirs / ours:.1f}× ours")
    print(f"  file to queen graph: {reading:.3f} s")
    if geopandas:
        theirs, _ = best_of(
            5, lambda: pysal_graph.Graph.build_contiguity(geopandas.read_file(path), rook=False)
        )
        print(f"    GeoPandas and libpysal: {theirs:.3f} s, {theirs / reading:.1f}× ours")


def irregular(n_sites=100_000):
    triangles = Delaunay(np.random.default_rng(0).random((n_sites, 2))).simplices
    graph = Graph.from_edges(np.vstack([triangles[:, pair] for pair in ([0, 1], [1, 2], [0, 2])]))
    print(f"A Delaunay graph of {n_sites:,} sites")
    for name in ("components", "colouring", "rho_interval", "beta_interval"):
        seconds, _ = best_of(1, lambda name=name: getattr(graph, name))
        print(f"  {name:14} {seconds:5.2f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("map", nargs="?", type=Path)
    path = parser.parse_args().map
    warnings.simplefilter("ignore")
    lattices()
    with tempfile.TemporaryDirectory() as folder:
        if path is None:
            save_made_up_map(path := Path(folder) / "map.geojson")
        contiguity(path)
    irregular()


if __name__ == "__main__":
    main()
