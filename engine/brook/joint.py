"""A joint distribution over finitely many configurations."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.arrays import Floats
from engine.brook.conditionals import Conditionals
from engine.brook.space import ConfigurationLike, StateSpace
from engine.errors import InputError


@dataclass(frozen=True, eq=False, init=False)
class Joint:
    """`p` has an axis for each variable. The weights given are scaled to sum to 1.

    `rounding` is how far rounding may have moved each weight, as one number or a table.

    >>> joint = Joint(StateSpace.binary(2), [[1, 2], [3, 4]])
    >>> joint.probability("10"), joint.positive
    (0.3, True)
    """

    space: StateSpace
    p: Floats
    rounding: Floats

    def __init__(self, space: StateSpace, weights: ArrayLike, *, rounding: ArrayLike = 0) -> None:
        table = np.asarray(weights, dtype=np.float64)
        if table.shape != space.shape:
            raise InputError(f"The weights have shape {table.shape}. Give them {space.shape}.")
        if not (np.isfinite(table).all() and table.min() >= 0 and table.max() > 0):
            raise InputError("Give finite weights, none negative and at least one positive.")
        scale = 2.0 ** (np.frexp(table.max())[1] - 1)
        total = (table / scale).sum()
        errors = np.asarray(rounding, dtype=np.float64) / scale / total
        vars(self).update(space=space, p=table / scale / total, rounding=errors)
        self.p.flags.writeable = False

    @classmethod
    def from_log_weights(cls, space: StateSpace, log_weights: ArrayLike) -> "Joint":
        """f(x) ∝ exp(log_weights), which are broadcast over the space."""
        table = np.broadcast_to(np.asarray(log_weights, dtype=np.float64), space.shape)
        if not np.isfinite(table.max()):
            raise InputError("The log-weights are undefined or infinite. Check the formula.")
        return cls(space, np.exp(table - table.max()))

    @property
    def positive(self) -> bool:
        return bool(self.p.min() > 0)

    def probability(self, configuration: ConfigurationLike) -> float:
        return float(self.p[self.space.locate(configuration)])

    def conditionals(self) -> Conditionals:
        return Conditionals(self.space, [self.p] * self.p.ndim)

    def columns(self) -> dict[str, NDArray[np.generic]]:
        """A column for each variable and a last one, `p`, with a row a possible configuration."""
        index = np.nonzero(self.p)
        columns = {
            name: np.array(states)[positions]
            for name, states, positions in zip(
                self.space.names, self.space.states, index, strict=True
            )
        }
        return {**columns, "p": self.p[index]}
