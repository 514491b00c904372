"""Small joints that show what can happen."""

from collections.abc import Callable
from functools import partial

import numpy as np

from engine.brook import Joint, StateSpace, load_model, recover_joint

# Moussouris (1974): ones spread from the first site to the last, and then zeros do.
MOUSSOURIS = ("0000", "1000", "1100", "1110", "1111", "0111", "0011", "0001")


def uniform_on(configurations: tuple[str, ...] | list[str]) -> Joint:
    space = StateSpace.binary(len(configurations[0]))
    weights = np.zeros(space.shape)
    for configuration in configurations:
        weights[space.locate(configuration)] = 1
    return Joint(space, weights)


def _parity() -> Joint:
    """An even number of ones is three times as likely as an odd one."""
    return Joint(StateSpace.binary(3), 3 - 2 * (np.indices((2, 2, 2)).sum(axis=0) % 2))


def _from_conditionals(model: str) -> Joint:
    joint = recover_joint(load_model(model)).joint
    assert joint is not None
    return joint


EXAMPLES: dict[str, Callable[[], Joint]] = {
    **{
        model: partial(_from_conditionals, model)
        for model in ("three-sites", "weather", "counts", "ising", "hard-core")
    },
    "parity": _parity,
    "moussouris": partial(uniform_on, MOUSSOURIS),
    "copies": partial(uniform_on, ("000", "111")),
}
