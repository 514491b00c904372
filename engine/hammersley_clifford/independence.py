"""Conditional independence in a table whose entries may be rounded, and may be zero."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, product

import numpy as np

from engine.arrays import Floats
from engine.brook import Joint
from engine.brook.space import State
from engine.errors import InputError

Pair = tuple[int, int]

# The relative error allowed in a probability that was computed in floating point.
_FLOAT_ERROR = 1e-12
# Beyond this many cells for a pair of variables, their 2×2 blocks are too many to try in turn.
_FEW_CELLS = 16


def log_error(p: Floats, rounding: Floats) -> Floats:
    """How far rounding may have moved log p. A zero is taken at its word."""
    share = np.divide(rounding, p, out=np.zeros(p.shape), where=p > 0)
    return np.asarray(_FLOAT_ERROR - np.log1p(-np.minimum(share, 0.99)))


def independent(
    joint: Joint, first: Sequence[str], second: Sequence[str], *, given: Sequence[str] = ()
) -> bool:
    """Whether f(a, b, s) f(s) = f(a, s) f(b, s) everywhere, as far as rounding can tell.

    Variables in none of the three lists are summed out.

    >>> from engine.hammersley_clifford import load_joint
    >>> row = load_joint("three-sites")
    >>> independent(row, ["x1"], ["x3"]), independent(row, ["x1"], ["x3"], given=["x2"])
    (False, True)
    """
    _, ratio, slack = _log_ratios(joint, first, second, given)
    return bool((np.abs(ratio) <= slack).all())


def shared_information(
    joint: Joint, first: Sequence[str], second: Sequence[str], *, given: Sequence[str] = ()
) -> float:
    """The conditional mutual information in bits, which is 0 just for independence."""
    p, ratio, _ = _log_ratios(joint, first, second, given)
    return max(float(p[p > 0] @ ratio[p > 0]) / math.log(2), 0.0)


def conditional_probability(
    joint: Joint, event: Mapping[str, State], *, given: Mapping[str, State]
) -> float:
    """P(event | given), with the other variables summed out."""

    def mass(states: Mapping[str, State]) -> float:
        space = joint.space
        positions = zip(space.names, space.locate(states), strict=True)
        cells = tuple(at if name in states else slice(None) for name, at in positions)
        return float(joint.p[cells].sum())

    return mass({**given, **event}) / mass(given)


@np.errstate(divide="ignore", invalid="ignore")
def _log_ratios(joint: Joint, *groups: Sequence[str]) -> tuple[Floats, Floats, Floats]:
    """f(a, b, s), the logarithm of its ratio to what independence would give, and that's error."""
    axes = [[joint.space.axis(name) for name in group] for group in groups]
    named = [axis for group in axes for axis in group]
    if len(set(named)) < len(named):
        raise InputError("A variable is named twice. Give three sets with none in common.")
    order = [*named, *(axis for axis in range(joint.p.ndim) if axis not in named)]
    sizes = [math.prod(joint.p.shape[axis] for axis in group) for group in axes]
    p, rounding = (
        table.transpose(order).reshape(*sizes, -1).sum(axis=3)
        for table in (joint.p, joint.rounding * (joint.p > 0))
    )
    ratio, slack = np.log(p), log_error(p, rounding)
    for summed, sign in (((0,), -1), ((1,), -1), ((0, 1), 1)):
        margin = p.sum(axis=summed, keepdims=True)
        ratio += sign * np.log(margin)
        slack += log_error(margin, rounding.sum(axis=summed, keepdims=True))
    # Where a margin is zero, both sides of the equation are.
    return p, np.where(np.isnan(ratio), 0.0, ratio), slack


def dependent_pairs(joint: Joint, pairs: Iterable[Pair]) -> list[Pair]:
    """Those pairs of axes i < j that are dependent given all the other variables."""
    with np.errstate(divide="ignore"):
        logs, error = np.log(joint.p), log_error(joint.p, joint.rounding)
    low, high, shape, names = logs - error, logs + error, logs.shape, joint.space.names

    def dependent(i: int, j: int) -> bool:
        if shape[i] * shape[j] > _FEW_CELLS:
            rest = [name for axis, name in enumerate(names) if axis not in (i, j)]
            return not independent(joint, [names[i]], [names[j]], given=rest)
        blocks = (math.prod(shape[:i]), shape[i], math.prod(shape[i + 1 : j]), shape[j], -1)
        least, most = (bound.reshape(blocks).transpose(1, 3, 0, 2, 4) for bound in (low, high))
        return any(
            (least[a, c] + least[b, d] > most[a, d] + most[b, c]).any()
            for (a, b), columns in product(*(combinations(range(shape[k]), 2) for k in (i, j)))
            for c, d in (columns, columns[::-1])
        )

    return [pair for pair in pairs if dependent(*pair)]
