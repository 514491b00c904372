"""The inner loop of the transfer recursion.

A table has a column for each state of the last `width` sites, read as a number in base K with
the newest site first. Its rows hold the weight w, then w·E(Tⱼ), then w·E(TⱼTₖ) for k ≤ j. The
digits that stay are split into a high and a low part, so that the factor of a new site is a
product of two short tables and the loops over the low part run on contiguous memory.
"""

import numpy as np

from engine.arrays import Floats, Integers
from engine.compiling import kernel


@kernel
def absorb(
    tables: Floats,
    sizes: tuple[int, int, int, int],
    total: float,
    values: Floats,
    own: Floats,
    linear: Floats,
    links: tuple[Integers, Integers, Integers],
    betas: Floats,
) -> tuple[float, float]:
    """Add the sites `first` to `last`. Returns the log of the scale taken out, and the new sum."""
    first, last, width, count = sizes
    starts, earlier, kinds = links
    base, rows = len(values), tables.shape[1]
    lows = base ** min(width - 1, max(1, int(np.log(300.0) / np.log(base))))
    highs = tables.shape[2] // base // lows
    # Sums of neighbours for each β: among the low digits, the high digits, and the leaving one.
    near = np.zeros((3, len(betas), max(lows, highs, base)))
    pulls = np.zeros((3, base, max(lows, highs, base)))
    old, gains, weights = np.zeros((base, rows, lows)), np.zeros((count, lows)), np.zeros(lows)
    lengths, peaks, log_scale = np.array([lows, highs, base]), np.zeros(base), 0.0
    for site in range(first, last):
        source, target = tables[site % 2], tables[1 - site % 2]
        near[:] = 0
        for link in range(starts[site], starts[site + 1]):
            unit = base ** (width - (site - earlier[link]))
            part = 2 if unit == 1 else 0 if unit <= lows else 1
            unit = 1 if part == 2 else unit // base if part == 0 else unit // base // lows
            for index in range(lengths[part]):
                near[part, kinds[link], index] += values[index // unit % base]
        peak = _weigh(near, lengths, values, betas, own[site], pulls, peaks)
        log_scale += peak + np.log(total)
        shrink, total = 1 / total, 0.0
        for high in range(highs):
            _gather(source, high * lows * base, old)
            for new in range(base):
                at = (new * highs + high) * lows
                for leaving in range(base):
                    factor = pulls[1, new, high] * pulls[2, new, leaving] * shrink
                    for low in range(lows):
                        weights[low] = factor * pulls[0, new, low]
                    for j in range(count):
                        kind = max(0, j - linear.shape[1])
                        scale = values[new] if j >= linear.shape[1] else 0.0
                        rest = scale * (near[1, kind, high] + near[2, kind, leaving])
                        if j < linear.shape[1]:
                            rest = values[new] * linear[site, j]
                        for low in range(lows):
                            gains[j, low] = scale * near[0, kind, low] + rest
                    _add(target, at, old[leaving], gains, weights, leaving > 0)
                total += _sum(target[0, at : at + lows])
    return log_scale, total


@kernel
def _weigh(
    near: Floats,
    lengths: Integers,
    values: Floats,
    betas: Floats,
    own: Floats,
    pulls: Floats,
    peaks: Floats,
) -> float:
    """Fill in exp(x·β·sum) for each part and new value x, scaled so that none exceeds 1."""
    for new in range(len(values)):
        peaks[new] = own[new]
        for part in range(3):
            top = -np.inf
            for index in range(lengths[part]):
                pull = 0.0
                for kind in range(len(betas)):
                    pull += values[new] * betas[kind] * near[part, kind, index]
                pulls[part, new, index], top = pull, max(top, pull)
            for index in range(lengths[part]):
                pulls[part, new, index] = np.exp(pulls[part, new, index] - top)
            peaks[new] += top
    peak = float(peaks.max())
    for new in range(len(values)):
        for index in range(lengths[2]):
            pulls[2, new, index] *= np.exp(peaks[new] - peak)
    return peak


@kernel
def _gather(source: Floats, start: int, old: Floats) -> None:
    base, rows, lows = old.shape
    for row in range(rows):
        if base == 2:  # a known stride is several times faster
            for low in range(lows):
                old[0, row, low] = source[row, np.uint64(start + 2 * low)]
                old[1, row, low] = source[row, np.uint64(start + 2 * low + 1)]
            continue
        for low in range(lows):
            for leaving in range(base):
                old[leaving, row, low] = source[row, np.uint64(start + low * base + leaving)]


@kernel
def _add(target: Floats, at: int, old: Floats, gains: Floats, weights: Floats, keep: bool) -> None:
    """Carry weighted moments of T into those of T + gain, on top of what is there if `keep`."""
    count, lows = gains.shape
    start = np.uint64(at)  # unsigned, since Numba's test for a negative index prevents SIMD
    for low in range(np.uint64(lows)):
        before = target[0, start + low] if keep else 0.0
        target[0, start + low] = before + weights[low] * old[0, low]
    row = 1 + count
    for j in range(count):
        for low in range(np.uint64(lows)):
            before = target[1 + j, start + low] if keep else 0.0
            moment = old[1 + j, low] + gains[j, low] * old[0, low]
            target[1 + j, start + low] = before + weights[low] * moment
        for k in range(j + 1):
            for low in range(np.uint64(lows)):
                before = target[row, start + low] if keep else 0.0
                other = old[1 + k, low] + gains[k, low] * old[0, low]
                product = old[row, low] + gains[k, low] * old[1 + j, low] + gains[j, low] * other
                target[row, start + low] = before + weights[low] * product
            row += 1


@kernel
def _sum(line: Floats) -> float:
    # Four running sums, since each addition waits for the one before.
    a = b = c = d = 0.0
    whole = len(line) // 4 * 4
    for index in range(0, whole, 4):
        a, b, c, d = a + line[index], b + line[index + 1], c + line[index + 2], d + line[index + 3]
    for index in range(whole, len(line)):
        a += line[index]
    return a + b + c + d
