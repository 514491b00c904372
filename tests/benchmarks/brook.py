"""Time Brook's expansion: `python -m tests.benchmarks.brook`. Times are CPU seconds."""

import timeit
from time import process_time

import numpy as np

from engine.brook import Joint, autologistic, brook_walk, recover_joint
from engine.graphs import lattice


def seconds(work, *arguments):
    return min(timeit.repeat(lambda: work(*arguments), timer=process_time, number=1, repeat=3))


def walk_to_each(system):
    return [brook_walk(system, target).ratio for target in np.ndindex(system.space.shape)]


def main():
    small, large = (autologistic(lattice(*n), alpha=-1, beta=0.5) for n in ((3, 4), (4, 5)))
    together, singly = seconds(recover_joint, small), seconds(walk_to_each, small)
    print(f"12 sites: {together:.4f} s, {singly / together:.0f} times as fast as a walk to each x")
    print(f"20 sites: {seconds(recover_joint, large):.2f} s")
    holed = Joint(large.space, np.random.default_rng(0).random(large.space.shape) > 0.1)
    print(f"20 sites, a tenth impossible: {seconds(recover_joint, holed.conditionals()):.2f} s")


if __name__ == "__main__":
    main()
