"""The loop that sorts a binary field's sites by their value and their neighbours' sum."""

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Integers
from engine.compiling import kernel

Indices = NDArray[np.uint32]
_LANES = 32


@kernel
def count_cells(
    fields: Integers,
    sites: Indices,
    starts: Indices,
    neighbours: Indices,
    least: int,
    out: Integers,
) -> None:
    """`out[field, 2(s − least) + k]` counts the sites with the sum s; k is 1 if their value is."""
    # With a site's values in several fields side by side, one instruction adds them all.
    values = np.zeros((fields.shape[1], _LANES), dtype=np.int16)
    cells = np.zeros(_LANES, dtype=np.int32)
    for first in range(0, len(fields), _LANES):
        count = min(_LANES, len(fields) - first)
        for lane in range(count):
            for site in range(fields.shape[1]):
                values[site, lane] = fields[first + lane, site]
        for place in range(len(sites)):
            site = sites[place]
            for lane in range(_LANES):
                cells[lane] = (values[site, lane] > 0) - 2 * least
            for link in range(starts[site], starts[site + 1]):
                other = neighbours[np.uint64(link)]
                for lane in range(_LANES):
                    cells[lane] += 2 * values[other, lane]
            for lane in range(count):
                out[np.uint64(first + lane), np.uint64(cells[lane])] += 1
