"""From normal full conditionals to a precision matrix, or to the reason that there is none."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats, TableLike
from engine.errors import InputError
from engine.gmrf.field import MAX_DENSE_SITES
from engine.gmrf.validation import one_for_each_site

_ROUNDING = 1e-10


@dataclass(frozen=True, eq=False)
class Assembly:
    """`precision` is the only candidate for Q, and `fault` says why it fails, if it does.

    An asymmetric one has a `pair` of positions with Qᵢⱼ ≠ Qⱼᵢ. An indefinite or singular one has a
    `direction` x with xᵀQx negative or zero, along which the density would not fall.
    """

    precision: Floats
    fault: Literal["asymmetric", "indefinite", "singular"] | None = None
    pair: tuple[int, int] | None = None
    direction: Floats | None = None

    @property
    def compatible(self) -> bool:
        return self.fault is None


def from_conditionals(weights: TableLike, variances: ArrayLike) -> Assembly:
    """Given the rest, xᵢ is N(μᵢ + Σⱼ bᵢⱼ(xⱼ − μⱼ), vᵢ). Then Qᵢᵢ = 1/vᵢ and Qᵢⱼ = −bᵢⱼ/vᵢ.

    A joint exists exactly when that Q is symmetric and positive definite.

    >>> from_conditionals([[0, 0.5], [0.25, 0]], [2, 1]).compatible
    True
    >>> from_conditionals([[0, 0.5], [0.25, 0]], 1).fault
    'asymmetric'
    """
    slopes = _checked_weights(weights)
    spreads = one_for_each_site("The list of variances", variances, len(slopes))
    if not (spreads > 1e-100).all():
        raise InputError("Every conditional variance must be positive.")
    precision = (np.eye(len(slopes)) - slopes) / spreads[:, None]
    # Scaled to a unit diagonal, the tests do not depend on each site's units.
    scale = np.sqrt(spreads)
    scaled = precision * np.outer(scale, scale)
    if (uneven := np.argwhere(~np.isclose(scaled, scaled.T, rtol=_ROUNDING, atol=0))).size:
        return Assembly(precision, "asymmetric", pair=(int(uneven[0, 0]), int(uneven[0, 1])))
    values, vectors = np.linalg.eigh(scaled)
    if values[0] > _ROUNDING:
        return Assembly(precision)
    direction = vectors[:, 0] * scale
    direction /= direction[np.abs(direction).round(9).argmax()]
    if values[0] < -_ROUNDING:
        return Assembly(precision, "indefinite", direction=direction)
    return Assembly(precision, "singular", direction=direction)


def _checked_weights(weights: TableLike) -> Floats:
    slopes = np.array(weights, dtype=np.float64)
    if slopes.ndim != 2 or slopes.shape[0] != slopes.shape[1] or not slopes.size:
        raise InputError("The weights need a row and a column for each site. Make them square.")
    if len(slopes) > MAX_DENSE_SITES:
        raise InputError(f"This check takes up to {MAX_DENSE_SITES:,} sites. Use GMRF for more.")
    if not (np.abs(slopes) < 1e50).all():
        raise InputError("Every weight must be a finite number, smaller than 1e50.")
    if slopes.diagonal().any():
        raise InputError("A site's mean cannot depend on its own value. Put 0 on the diagonal.")
    return slopes
