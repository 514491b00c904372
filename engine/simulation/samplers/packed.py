"""Binary fields on a first-order lattice, held one bit a site.

Rows are padded with zeros to an odd length and laid end to end, so that the two colours of the
chequerboard alternate all the way along. Each colour is kept as one long string of bits, in
which the neighbour in a given direction is always the same distance away in the other string.
Zeros before and after each string stand for the sites beyond a free edge.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Floats, Integers
from engine.auto_models import AutoModel
from engine.graphs import LatticeShape
from engine.simulation.samplers.packed_kernel import Words, packed_sweeps, packed_tally
from engine.simulation.samplers.sweeper import Clock, Field, State, Sweeper, thresholds

_PLACES = np.arange(52, -1, -1, dtype=np.uint64)[:, None]


def can_pack(model: AutoModel) -> bool:
    shape = model.graph.lattice
    if not (model.is_binary and shape and shape.order == 1 and len(model.betas) == 1):
        return False
    sides = zip((shape.rows, shape.columns), shape.wraps, strict=True)
    fits = all(side >= 3 and not (wraps and side % 2) for side, wraps in sides)
    return fits and not (model.covariates or model.centered or model.offset is not None)


@dataclass(frozen=True, eq=False)
class _Layout:
    shape: LatticeShape

    @property
    def stride(self) -> int:
        return (self.shape.columns + 1) | 1

    @property
    def words(self) -> int:
        needed = -(-self.shape.rows * self.stride // 128)
        # SIMD loops take up to 32 words a turn, and what is left over costs several times more.
        return needed if needed % 32 <= 4 else needed + -needed % 32

    def pack(self, bits: NDArray[np.bool_]) -> Words:
        rows, columns = self.shape.rows, self.shape.columns
        line = np.zeros(128 * self.words, dtype=np.uint8)
        line[: rows * self.stride].reshape(rows, -1)[:, :columns] = bits.reshape(rows, columns)
        packed = np.packbits(line.reshape(-1, 2).T, axis=1, bitorder="little")
        return np.ascontiguousarray(packed).view("<u8").astype(np.uint64)

    def unpack(self, records: Words) -> NDArray[np.uint8]:
        count, rows = len(records), self.shape.rows
        octets = np.ascontiguousarray(records, dtype="<u8").view(np.uint8)
        bits = np.unpackbits(octets, axis=2, bitorder="little")
        line = np.stack([bits[:, 0], bits[:, 1]], axis=2).reshape(count, -1)
        padded = line[:, : rows * self.stride].reshape(count, rows, -1)
        return padded[:, :, : self.shape.columns].reshape(count, -1)


@lru_cache(maxsize=8)
def _geometry(shape: LatticeShape, spins: bool) -> tuple[Words, Integers]:
    """The masks and the shifts, in the kernel's order."""
    layout, (round_rows, round_columns) = _Layout(shape), shape.wraps
    row, column = np.indices((shape.rows, shape.columns), dtype=np.int32)
    first, last = column == 0, column == shape.columns - 1
    # A missing neighbour looks like a 0. That is right for zeros and ones, but for spins it is
    # half-way between the two values, so those sites have thresholds of their own.
    beside = (first | last) & (spins and not round_columns)
    above = ((row == 0) | (row == shape.rows - 1)) & (spins and not round_rows)
    masks = [row >= 0, first & round_columns, last & round_columns, beside ^ above, beside & above]
    across = shape.columns - 1
    down = (shape.rows - round_rows) * layout.stride
    steps = np.array([-1, 1, across, -across, -layout.stride, layout.stride, down, -down])
    if not round_rows:
        steps[6:] = steps[4:6]
    return np.array([layout.pack(mask) for mask in masks]), np.array([steps >> 1, (steps + 1) >> 1])


class PackedSweeper(Sweeper):
    cost = 0.1

    def __init__(self, model: AutoModel) -> None:
        assert model.graph.lattice is not None
        self._spins, self._graph = model.name == "ising", model.graph
        self._layout = _Layout(model.graph.lattice)
        self._masks, self._shifts = _geometry(model.graph.lattice, self._spins)
        # Nine thresholds, by twice the number of neighbours at 1, plus the number missing.
        sums = np.arange(9) - 4.0 if self._spins else np.arange(9) // 2
        limits = thresholds(model, model.alpha + model.betas[0] * sums)
        self._digits = np.uint64(0) - ((limits >> _PLACES) & np.uint64(1))

    def load(self, field: Field) -> State:
        state, words = self._blank(), self._layout.words
        state[:, words + 2 : -words - 2] = self._layout.pack(field > 0)
        return state

    def _blank(self) -> Words:
        return np.zeros((2, 3 * self._layout.words + 4), dtype=np.uint64)

    def record(self, state: State) -> State:
        return state[:, self._layout.words + 2 : -self._layout.words - 2]

    def advance(self, state: State, records: State, clock: Clock, rng: np.random.Generator) -> None:
        packed_sweeps(state, records, clock, self._masks, self._shifts, self._digits)

    def fields(self, records: State) -> Field:
        bits = self._layout.unpack(records).view(np.int8)
        return (2 * bits - 1 if self._spins else bits).astype(np.int64)

    def statistics(self, records: State) -> Floats:
        counts = packed_tally(records, self._blank(), self._masks, self._shifts).astype(np.float64)
        if not self._spins:
            return counts[:, :2]
        # x = 2z − 1, so Σxᵢxⱼ = 4Σzᵢzⱼ − 2Σnᵢzᵢ + the number of edges.
        totals = self._graph.n_sites, -self._graph.n_edges
        return np.asarray(counts @ np.array([[2.0, -8], [0, 4], [0, 2]]) - totals)
