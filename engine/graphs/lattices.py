"""What a rectangular lattice gives in closed form: neighbours, colourings and spectra."""

from dataclasses import dataclass
from itertools import product
from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Floats, Integers
from engine.errors import InputError

Boundary = Literal["grid", "cylinder", "torus"]

_SQUARED_REACH = {1: 1, 2: 2, 3: 4, 4: 5, 5: 8}
_MOST_PATTERN_COLOURS = 16


@dataclass(frozen=True)
class LatticeShape:
    """Sites numbered row by row. A cylinder joins its last column to its first; a torus, rows too.

    Orders 1 to 5 give an interior site its nearest 4, 8, 12, 20 or 24 sites as neighbours.
    """

    rows: int
    columns: int
    boundary: Boundary = "grid"
    order: int = 1

    def __post_init__(self) -> None:
        if self.boundary not in get_args(Boundary):
            raise InputError(f"Unknown boundary {self.boundary!r}. Use grid, cylinder or torus.")
        if min(self.rows, self.columns) < 1:
            raise InputError(f"{self} has no sites. Give it at least one row and one column.")
        if self.order not in _SQUARED_REACH:
            raise InputError(
                f"There is no lattice of order {self.order}. Choose from 1 (four neighbours), "
                "2 (eight, the king's move), 3, 4 and 5."
            )

    def __str__(self) -> str:
        order = f":{self.order}" if self.order != 1 else ""
        return f"{self.boundary}:{self.rows}x{self.columns}{order}"

    @property
    def offsets(self) -> tuple[tuple[int, int], ...]:
        """The steps (down, across) from a site to its neighbours."""
        steps = product(range(-2, 3), repeat=2)
        return tuple((r, c) for r, c in steps if 0 < r * r + c * c <= _SQUARED_REACH[self.order])

    @property
    def wraps(self) -> tuple[bool, bool]:
        """Whether the last row joins the first, and whether the last column does."""
        return self.boundary == "torus", self.boundary != "grid"


def neighbour_table(shape: LatticeShape) -> NDArray[np.int32]:
    sites = np.arange(shape.rows * shape.columns, dtype=np.int32).reshape(shape.rows, -1)
    for margins, wraps in zip((((2, 2), (0, 0)), ((0, 0), (2, 2))), shape.wraps, strict=True):
        sites = (
            np.pad(sites, margins, "wrap") if wraps else np.pad(sites, margins, constant_values=-1)
        )
    shifted = [sites[2 + r :, 2 + c :][: shape.rows, : shape.columns] for r, c in shape.offsets]
    return np.stack(shifted, axis=-1).reshape(-1, len(shifted))


def site_positions(shape: LatticeShape) -> Floats:
    row, column = np.divmod(np.arange(shape.rows * shape.columns), shape.columns)
    return np.column_stack([column, shape.rows - 1 - row]).astype(np.float64)


def pattern_colouring(shape: LatticeShape) -> Integers | None:
    """The repeating pattern with fewest colours that also fits across the joins, if one does."""
    if shape.order == 1:
        down, across = map(_line_colouring, (shape.rows, shape.columns), shape.wraps)
        return ((down[:, None] + across) % max(2, down.max() + 1, across.max() + 1)).ravel()
    row, column = np.ogrid[: shape.rows, : shape.columns]
    # Bricks of height × width distinct colours, each course shifted along the one above.
    for colours in range(4, _MOST_PATTERN_COLOURS + 1):
        for height in (h for h in (3, 2, 1) if colours % h == 0):
            width = colours // height
            for shift in range(width):
                if _bricks_fit(shape, height, width, shift):
                    pattern = row % height * width + (column + shift * (row // height)) % width
                    return np.unique(pattern.ravel(), return_inverse=True)[1].astype(np.int64)
    return None


def _line_colouring(length: int, wraps: bool) -> Integers:
    colours = np.arange(length, dtype=np.int64) % 2
    if wraps and length % 2 and length > 1:
        colours[-1] = 2
    return colours


def _bricks_fit(shape: LatticeShape, height: int, width: int, shift: int) -> bool:
    def same_colour(down: int, across: int) -> bool:
        return down % height == 0 and (across + shift * (down // height)) % width == 0

    joins = zip(shape.wraps, ((shape.rows, 0), (0, shape.columns)), strict=True)
    seamless = all(same_colour(*period) for wraps, period in joins if wraps)
    return seamless and not any(same_colour(*offset) for offset in shape.offsets)


def adjacency_spectrum(shape: LatticeShape) -> Floats | None:
    """The eigenvalues of A, unsorted: by Fourier transform, or from those of a row and a column."""
    if shape.boundary == "torus":
        stencil = np.zeros((shape.rows, shape.columns))
        for down, across in shape.offsets:
            stencil[down % shape.rows, across % shape.columns] = 1
        stencil[0, 0] = 0
        return np.fft.fft2(stencil).real.ravel()
    if shape.order > 2:
        return None
    vertical, horizontal = map(_line_spectrum, (shape.rows, shape.columns), shape.wraps)
    diagonal = np.outer(vertical, horizontal) if shape.order == 2 else 0
    return (vertical[:, None] + horizontal + diagonal).ravel()


def _line_spectrum(length: int, wraps: bool) -> Floats:
    if wraps and length > 2:
        return 2 * np.cos(2 * np.pi * np.arange(length) / length)
    return 2 * np.cos(np.pi * np.arange(1, length + 1) / (length + 1))
