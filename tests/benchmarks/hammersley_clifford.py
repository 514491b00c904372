"""Time `mrf factorize`: `python -m tests.benchmarks.hammersley_clifford`. Times are CPU seconds."""

import tempfile
from pathlib import Path
from time import process_time

import numpy as np

from engine.brook import Joint, StateSpace
from engine.formats import read_table
from engine.graphs import lattice
from engine.hammersley_clifford import factorize, gibbs_joint, load_joint
from engine.hammersley_clifford.transforms import subset_sums


def cost(function, *arguments, **options):
    began = process_time()
    function(*arguments, **options)
    return process_time() - began


def term_by_term(logs):
    cells, flat = np.arange(logs.size), logs.ravel()
    signs = (-1.0) ** np.bitwise_count(cells)
    return [signs[cell] * (signs * flat)[cells & ~cell == 0].sum() for cell in cells]


def on_grid(both_on):
    space = StateSpace.binary(20)
    pairs = [(space.names[i], space.names[j]) for i, j in lattice(4, 5).edges]
    return gibbs_joint(space, {pair: [[0, 0.1], [0.2, both_on]] for pair in pairs})


def main():
    rng = np.random.default_rng(0)
    logs = rng.normal(size=(2,) * 14)
    fast, plain = cost(subset_sums, logs, (0,) * 14, sign=-1), cost(term_by_term, logs)
    print(f"14 sites: the transform is {plain / fast:.0f} times as fast as a sum for each term")
    grid = on_grid(-0.5)
    cases = {
        "4×5 grid": grid,
        "4×5 grid with zeros": on_grid(np.inf),
        "every term present": Joint(grid.space, rng.random(grid.space.shape)),
    }
    for name, joint in cases.items():
        print(f"20 sites, {name}: {cost(factorize, joint):.1f} s")
    with tempfile.TemporaryDirectory() as folder:
        path, columns = Path(folder) / "joint.csv", grid.columns()
        rows, formats = np.column_stack(list(columns.values())), ["%d"] * 20 + ["%.17g"]
        np.savetxt(path, rows, formats, ",", header=",".join(columns), comments="")
        ours, general = cost(load_joint, path), cost(read_table, path)
        print(f"Reading its rows: {ours:.1f} s, {general / ours:.1f} times as fast as read_table")


if __name__ == "__main__":
    main()
