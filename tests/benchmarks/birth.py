"""Time the birth process against its targets: `python -m tests.benchmarks.birth`.

Times are CPU seconds. Each fit runs in a fresh process, so that its peak memory is its own.
"""

import warnings

import numpy as np

from chapters.birth.experiments import hidden_trial
from chapters.birth.samples import thirty_four
from engine.birth import BirthModel, Pattern, fit, simulate
from engine.formats import InputWarning
from tests.benchmarks.gmrf import in_a_fresh_process, peak_megabytes, timed

CHAINS, STEPS, TIMED_STEPS = 40, 10_000, 2000
FITS = [(500, 4096), (1000, 4096), (2000, 4096), (2000, 16_384)]


def trapezoid_chain(steps, rng):
    """The appendix's chain, helped: the kernel is tabulated once, and each state is scored once."""
    table = (np.abs(thirty_four().positions - np.linspace(0, 5, 5000)) + 5) ** -2.0
    weights = np.full(5000, 5 / 4999)
    weights[[0, -1]] /= 2
    score, accepted, work = -np.inf, 0, np.empty_like(table)
    for _ in range(steps):
        times = 5 * rng.random(len(table))
        order = times.argsort()
        np.take(table, order, axis=0, out=work, mode="clip").cumsum(axis=0, out=work)
        totals = np.einsum("ij,j", np.exp(work, out=work), weights)
        proposed = -5 * times.min() - np.diff(times[order], append=5) @ totals
        if np.log(rng.random()) < proposed - score:
            score, accepted = proposed, accepted + 1
    return accepted / steps


def chains():
    rng, runs, shares = np.random.default_rng(0), [], []
    hidden_trial("uniform", 25, rng)
    ours = timed(lambda: runs.extend(hidden_trial("uniform", 250, rng) for _ in range(CHAINS)))
    part = timed(lambda: shares.append(trapezoid_chain(TIMED_STEPS, rng)))
    theirs = part * CHAINS * STEPS / TIMED_STEPS
    accepted = np.mean([run["acceptance"] for run in runs])
    print(f"  ours, with the {CHAINS} maximisations: {ours:.1f} s, {accepted:.0%} accepted")
    print(f"  trapezoid, from {TIMED_STEPS:,} steps: {theirs:.0f} s, {shares[0]:.0%} accepted")
    print(f"  {theirs / ours:.0f} times as fast")


def complete_fit(positions, times, nodes):
    warnings.simplefilter("ignore", InputWarning)
    pattern = Pattern.of(positions, times=times, window=(0, 10, 0, 10), horizon=None)
    return timed(lambda: fit(pattern, offset=0.2, nodes=nodes)), peak_megabytes()


def fits():
    model, runs = BirthModel(-0.01, offset=0.2), []
    settings = {"window": (0, 10, 0, 10), "horizon": None, "cap": 2000, "rng": 0}
    print(f"  simulating them: {timed(lambda: runs.append(simulate(model, **settings))):.2f} s")
    positions, times = runs[0].pattern.positions, runs[0].times
    for count, nodes in FITS:
        seconds, peak = in_a_fresh_process(complete_fit, positions[:count], times[:count], nodes)
        each = 1e9 * seconds / (count * nodes)
        print(f"  {count:5} × {nodes:6}: {seconds:5.2f} s, {each:4.0f} ns a cell, {peak:4.0f} MB")


if __name__ == "__main__":
    print("Goto §4.2.3: 40 chains of 10,000 steps on 34 points (target: 50 times as fast)")
    chains()
    print("Complete data in the plane, points × nodes (targets: 1 GB, no growth in ns a cell)")
    fits()
