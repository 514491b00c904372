"""SplitMix64 (Steele, Lea and Flood, 2014), read at any position of its stream.

Coupling from the past needs the same numbers again for each site and sweep, and a loop over
words needs many at once. Both are free when a number is a function of its position.
"""

import numpy as np

from engine.compiling import kernel

STEP = np.uint64(0x9E3779B97F4A7C15)


@kernel
def counter_at(key: int, sweep: int, per_sweep: int) -> np.uint64:
    """Where a sweep's numbers begin. Each further number is one `STEP` on."""
    # An odd stride keeps one site's numbers from sharing their low bits from sweep to sweep.
    return np.uint64(key) + np.uint64(sweep * (per_sweep | 1)) * STEP


@kernel
def scrambled(counter: np.uint64) -> np.uint64:
    bits = (counter ^ (counter >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@kernel
def uniform(counter: np.uint64) -> float:
    return float(np.int64(scrambled(counter) >> np.uint64(11))) / 2.0**53
