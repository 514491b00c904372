"""What a compatibility check returns."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.errors import InputError


@dataclass(frozen=True)
class Condition:
    """One condition of the Arnold–Press theorem, and why it was judged so.

    `skipped` means that an earlier failure left nothing to judge.
    """

    status: Literal["holds", "fails", "undecided", "skipped"]
    explanation: str


NOT_REACHED = Condition("skipped", "An earlier condition already fails.")


@dataclass(frozen=True, kw_only=True)
class Witness:
    """Evidence that there is no joint. A cell is (row, column) from 0, or (x, y) for laws.

    - `support`: one cell that just one of the conditionals allows.
    - `cycle`: cells that share a row and a column in turn. Multiplying a/b at the first, third, …
      and dividing by it at the others gives `ratio`, where any joint would give 1.
    - `divergence`: the would-be marginal of `variable` has infinite mass towards `end`.
    """

    kind: Literal["support", "cycle", "divergence"]
    cells: tuple[tuple[float, float], ...] = ()
    ratio: float | None = None
    variable: str | None = None
    end: float | None = None


@dataclass(frozen=True, kw_only=True)
class Compatibility:
    """The verdict. `compatible` is None when undecided; `unique` also when there is no joint."""

    compatible: bool | None
    unique: bool | None
    reason: str
    witness: Witness | None
    support: Condition
    separability: Condition
    integrability: Condition


@dataclass(frozen=True)
class Piece:
    """Rows and columns of a table that share no positive cell with the rest."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class TableCompatibility(Compatibility):
    """The verdict on two tables. With several `pieces`, `joint` gives each the same mass.

    `tolerance` is the rounding that the verdict allowed for: 0 if the tables agree exactly.
    """

    joint: Floats | None
    pieces: tuple[Piece, ...]
    tolerance: float

    def joint_with(self, weights: ArrayLike) -> Floats:
        """The member of the family of joints whose pieces have masses in these proportions."""
        if self.joint is None:
            raise InputError("These tables have no joint to weight.")
        masses = np.asarray(weights, dtype=np.float64)
        if masses.shape != (len(self.pieces),) or not np.all((masses > 0) & (masses < np.inf)):
            raise InputError(f"Give {len(self.pieces)} positive weights, one for each piece.")
        joint = self.joint.copy()
        for piece, mass in zip(self.pieces, masses / masses.sum(), strict=True):
            joint[list(piece.rows)] *= mass * len(self.pieces)
        return joint


@dataclass(frozen=True)
class JointGrid:
    """A joint on equally spaced points that hold nearly all its mass.

    `probability[i, j]` is the share of the cell centred on (x[i], y[j]); the shares sum to 1.
    """

    x: Floats
    y: Floats
    probability: Floats


@dataclass(frozen=True, kw_only=True)
class LawCompatibility(Compatibility):
    """The verdict on two laws. `joint` is there when they are compatible."""

    joint: JointGrid | None
