from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np

from chapters.controls import Count
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.gmrf.settings import Islands, Map, lab_graph
from chapters.labs import lab
from engine.arrays import Floats, Integers
from engine.gmrf.rewiring import Rewiring, envelope
from engine.wording import fixed, number

_SHOWN_RUNS = 5


@lab()
def prune_and_add(
    rng: np.random.Generator,
    graph: Map = "us48",
    runs: Annotated[int, Count("runs", "How many random orders to try", 5, 200, 5)] = 100,
    islands: Islands = "keep",
) -> Iterator[Frame]:
    """Delete edges down to a spanning tree, or add as many short cuts, and follow |λ₂|."""
    sites, notes = lab_graph(graph, islands)
    small = sites.n_sites <= 120
    rewiring, done = Rewiring(sites, stops=30 if small else 5), []
    for run in range(1, runs + 1):
        done.append(rewiring.run(rng))
        if run == runs or run % 10 == 5 or not small:
            frame = _frame(rewiring.changes, np.array(done))
            progress = None if run == runs else run / runs
            yield replace(frame, figures=[*frame.figures, *notes], progress=progress)


def _frame(changes: Integers, moduli: Floats) -> Frame:
    low, mean, high = envelope(moduli)
    limits, guides = (float(moduli.min()) - 0.005, 1.0), [Guide("x", 0)]
    singles = [Series("", changes, run) for run in moduli[:_SHOWN_RUNS]]
    band = Series("95% of runs", [*changes, np.nan, *changes], [*low, np.nan, *high])
    summary = [Series("mean", changes, mean), band]
    columns = {"change": changes, "low": low, "mean": mean, "high": high}
    return Frame(
        [
            Curves(
                f"|λ₂| in {len(singles)} runs",
                singles,
                "edges added",
                y_range=limits,
                guides=guides,
            ),
            Curves(
                f"Over {len(moduli)} runs", summary, "edges added", y_range=limits, guides=guides
            ),
            Note(
                f"|λ₂| is {fixed(mean[changes == 0][0], 4)} as given, {number(mean[0])} on a tree, "
                f"and about {fixed(mean[-1])} with {changes[-1]} more edges."
            ),
        ],
        {"runs": len(moduli), **columns},
        columns,
    )
