"""Time the drawing of fields that change at every frame: `python -m tests.benchmarks.pictures`."""

import time

import numpy as np

from chapters.fields import field_picture
from companion.display.layout import render_figures
from companion.display.look import Look
from engine.graphs import load_graph

PANES = [(76, 15), (78, 31), (132, 68)]
CASES = [
    ("grid:128x128", "binary"),
    ("grid:128x128", "normal"),
    ("us48", "normal"),
    ("boston", "normal"),
]


def milliseconds(graph, kind, width, height, frames=30):
    rng, times = np.random.default_rng(0), []
    for _ in range(frames):
        noise = rng.normal(size=graph.n_sites)
        picture = field_picture("field", graph, noise > 0 if kind == "binary" else noise)
        start = time.perf_counter()
        render_figures([picture], width=width, height=height, look=Look())
        times.append(1000 * (time.perf_counter() - start))
    return times[0], np.median(times)


def main():
    print("Milliseconds for the first frame, then the median (target for a lattice: 10)")
    for name, kind in CASES:
        results = [(pane, milliseconds(load_graph(name), kind, *pane)) for pane in PANES]
        cells = (f"{w}×{h}: {first:5.1f} {usual:4.1f}" for (w, h), (first, usual) in results)
        print(f"  {name:13} {kind:7}", *cells, sep="   ")


if __name__ == "__main__":
    main()
