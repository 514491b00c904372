"""A proposed full conditional for every variable."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.brook.space import StateSpace
from engine.errors import InputError


@dataclass(frozen=True, eq=False, init=False)
class Conditionals:
    """Table i holds weights proportional to f(xᵢ | x₋ᵢ), or with `log=True` their logarithms.

    It has an axis for each variable, of length 1 where it does not depend on that variable. A
    line of zeros says that this x₋ᵢ cannot occur. `rounding[i]` is how far rounding may have
    moved a probability of table i. Nothing here promises that a joint exists.

    >>> system = Conditionals(StateSpace.binary(2), [[[1, 1], [1, 3]], [[1, 4]]])
    >>> np.exp(system.log_tables[0]).round(2).tolist()
    [[0.5, 0.25], [0.5, 0.75]]
    """

    space: StateSpace
    log_tables: tuple[Floats, ...]
    rounding: tuple[float, ...]

    def __init__(
        self,
        space: StateSpace,
        tables: Sequence[ArrayLike],
        *,
        log: bool = False,
        rounding: Sequence[float] | None = None,
    ) -> None:
        count = len(space.names)
        errors = (0.0,) * count if rounding is None else tuple(rounding)
        if len(tables) != count or len(errors) != count:
            raise InputError(f"Give one conditional for each of the {count} variables.")
        if not all(0 <= error < 0.5 for error in errors):
            raise InputError("Give a tolerance that is at least 0 and less than 0.5.")
        logs = (_checked(space, axis, table, log) for axis, table in enumerate(tables))
        normalised = tuple(log_shares(table, axis) for axis, table in enumerate(logs))
        vars(self).update(space=space, log_tables=normalised, rounding=errors)

    @property
    def positive(self) -> bool:
        return all(np.isfinite(table).all() for table in self.log_tables)

    def log_table(self, axis: int) -> Floats:
        """log f(xᵢ | x₋ᵢ) at every configuration."""
        return np.broadcast_to(self.log_tables[axis], self.space.shape)

    def log_errors(self, axis: int) -> Floats:
        """How far rounding may have moved each entry of `log_tables[axis]`."""
        with np.errstate(all="ignore"):
            share = np.nan_to_num(self.rounding[axis] * np.exp(-self.log_tables[axis]))
        return -np.log1p(-np.minimum(share, 0.99))


def log_shares(log_weights: Floats, axis: int) -> Floats:
    """Scale each line to sum to 1, in logarithms. A line of zeros stays so."""
    top = log_weights.max(axis=axis, keepdims=True)
    shifted = log_weights - np.where(np.isfinite(top), top, 0)
    total = np.exp(shifted).sum(axis=axis, keepdims=True)
    return np.asarray(shifted - np.log(np.maximum(total, 1)))


def _checked(space: StateSpace, axis: int, table: ArrayLike, log: bool) -> Floats:
    array, name = np.asarray(table, dtype=np.float64), space.names[axis]
    if array.ndim != len(space.shape) or any(
        length not in (1, full) for length, full in zip(array.shape, space.shape, strict=True)
    ):
        raise InputError(
            f"The table of {name} has shape {array.shape}. Give it {space.shape}, with 1 for any "
            "variable that it does not depend on."
        )
    with np.errstate(all="ignore"):
        logs = array if log else np.log(array)
    if not np.isfinite(logs.max()):
        raise InputError(f"Give {name} finite weights, none negative and at least one positive.")
    shape = [space.shape[axis] if other == axis else n for other, n in enumerate(logs.shape)]
    return np.broadcast_to(logs, shape)
