"""Time schemes 2 and 3 against a dense factor: `python -m tests.benchmarks.blocking`.

Times are CPU time on one thread, the best of seven. Ours is a whole chain of the study's length,
with its variances and log π. The baseline only forms and factors the precision, and draws from it.
"""

import time

from engine.simulation.workers import single_threaded


def best(*works):
    """They take turns, so that a busy spell on the machine falls on all alike."""

    def once(work):
        start = time.process_time()
        work()
        return time.process_time() - start

    return map(min, zip(*([once(work) for work in works] for _ in range(7)), strict=True))


def dense_draws(model, count):
    import numpy as np
    from scipy.linalg import cho_solve, cholesky, solve_triangular

    laplacian, y, rng = model.graph.laplacian.toarray(), model.data.y, np.random.default_rng(0)
    for _ in range(count):
        precision = laplacian / 0.1
        precision.flat[:: len(y) + 1] += 1 / 10
        root = cholesky(precision.T, overwrite_a=True, check_finite=False)
        cho_solve((root, False), y / 10, check_finite=False)
        solve_triangular(root, rng.standard_normal(len(y)), check_finite=False)


def row(neighbours):
    import numpy as np

    from engine.simulation.bayes.study import ANCHOR, ITERATIONS, SMOOTHING, simulate_study

    flat, anchored = (
        simulate_study(SMOOTHING, neighbours, anchor=r, rng=1) for r in (None, ANCHOR)
    )
    thirty, once, *chains = best(
        lambda: dense_draws(flat.model, 30),
        lambda: np.linalg.eigh(flat.model.graph.laplacian.toarray()),
        *(
            lambda data=data, scheme=scheme: data.chain(scheme, rng=1).advance(ITERATIONS)
            for data in (flat, anchored)
            for scheme in (2, 3)
        ),
    )
    dense, ours = thirty / 30, [seconds / ITERATIONS for seconds in chains]
    cells = "".join(f"{1e6 * each:7.0f} µs {dense / each:3.0f}×" for each in ours)
    return f"{neighbours:10}{1e6 * dense:7.0f} µs{cells}{1e3 * once:8.0f} ms"


if __name__ == "__main__":
    with single_threaded():
        from chapters.simulation.study_chains import NEIGHBOURS

        print("An iteration on 500 sites (target: 30×). The eigenbasis is found once a graph.")
        print(
            "neighbours     dense      scheme 2      scheme 3   anchored, 2   anchored, 3  "
            "eigenbasis"
        )
        for count in NEIGHBOURS["smoothing"]:
            print(row(count), flush=True)
