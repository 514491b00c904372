"""Chequerboard sweeps with 64 sites to a machine word; `packed` describes the layout.

A site becomes 1 if a uniform number is below its threshold. The two are compared a binary digit
at a time, for all sites of a block at once, until every site has met a digit that differs.
That takes about 12 random words for 64 sites, and is exact to the 53 digits of a float.

Indices are unsigned, since Numba's test for a negative index prevents SIMD.
"""

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Integers
from engine.compiling import kernel
from engine.simulation.samplers.random_bits import STEP, counter_at, scrambled

Words = NDArray[np.uint64]
PRESENT, FIRST_COLUMN, LAST_COLUMN, SIDE, CORNER = range(5)
_ONES, _TWOS, _FOURS, _UNDECIDED, _RESULT = range(5)
_BLOCK = 128
_ZERO, _ONE = np.uint64(0), np.uint64(1)


@kernel
def packed_sweeps(
    state: Words,
    records: Words,
    clock: tuple[int, int, int],
    masks: Words,
    shifts: Integers,
    digits: Words,
) -> None:
    key, now, sweeps = clock
    words, work = masks.shape[2], np.empty((5, _BLOCK), dtype=np.uint64)
    guard = (state.shape[1] - words) // 2
    for record in range(len(records)):
        for _ in range(sweeps):
            origin = counter_at(key, now, 2 * len(digits) * words)
            now += 1
            for colour in range(2):
                for first in range(0, words, _BLOCK):
                    size = min(_BLOCK, words - first)
                    _count(state, colour, first, size, masks, shifts, work)
                    counter = origin + np.uint64((colour * words + first) * len(digits)) * STEP
                    _compare(colour, first, size, masks, digits, counter, work)
                    for word in range(size):
                        state[colour, np.uint64(guard + first + word)] = work[_RESULT, word]
        for colour in range(2):
            for word in range(words):
                records[record, colour, word] = state[colour, np.uint64(guard + word)]


@kernel
def _shifted(state: Words, colour: int, word: int, shift: int) -> np.uint64:
    """The 64 bits that begin `shift` bits after the start of this word."""
    at, bit = np.uint64(word + (shift >> 6)), np.uint64(shift & 63)
    high = state[colour, at + _ONE] << (np.uint64(63) - bit) << _ONE
    return np.uint64((state[colour, at] >> bit) | high)


@kernel
def _count(
    state: Words, colour: int, first: int, size: int, masks: Words, shifts: Integers, work: Words
) -> None:
    """The binary digits of each site's number of neighbours at 1. A corner counts one more."""
    other, start = 1 - colour, (state.shape[1] - masks.shape[2]) // 2 + first
    west, east = shifts[colour, 0], shifts[colour, 1]
    round_west, round_east = shifts[colour, 2], shifts[colour, 3]
    for word in range(size):
        at, here = start + word, np.uint64(first + word)
        left = _shifted(state, other, at, round_west) & masks[FIRST_COLUMN, colour, here]
        right = _shifted(state, other, at, round_east) & masks[LAST_COLUMN, colour, here]
        left |= _shifted(state, other, at, west)
        right |= _shifted(state, other, at, east)
        work[_ONES, word], work[_TWOS, word] = left ^ right, left & right
    north, south = shifts[colour, 4], shifts[colour, 5]
    round_north, round_south = shifts[colour, 6], shifts[colour, 7]
    for word in range(size):
        at, corner = start + word, masks[CORNER, colour, np.uint64(first + word)]
        up = _shifted(state, other, at, north) | _shifted(state, other, at, round_north)
        down = _shifted(state, other, at, south) | _shifted(state, other, at, round_south)
        ones, twos = up ^ down ^ corner, (up & down) | ((up ^ down) & corner)
        across_ones, across_twos = work[_ONES, word], work[_TWOS, word]
        work[_ONES, word] = ones ^ across_ones
        work[_TWOS, word] = twos ^ across_twos ^ (ones & across_ones)
        work[_FOURS, word] = twos & across_twos


@kernel
def _either(condition: np.uint64, if_not: np.uint64, if_so: np.uint64) -> np.uint64:
    return if_not ^ (condition & (if_not ^ if_so))


@kernel
def _compare(
    colour: int, first: int, size: int, masks: Words, digits: Words, counter: np.uint64, work: Words
) -> None:
    sides = _ZERO
    for word in range(size):
        sides |= masks[SIDE, colour, np.uint64(first + word)]
        work[_UNDECIDED, word] = masks[PRESENT, colour, np.uint64(first + word)]
        work[_RESULT, word] = _ZERO
    for place in range(len(digits)):
        t0, t1, t2 = digits[place, 0], digits[place, 1], digits[place, 2]
        t3, t4, t5 = digits[place, 3], digits[place, 4], digits[place, 5]
        t6, t7, t8 = digits[place, 6], digits[place, 7], digits[place, 8]
        waiting = _ZERO
        if sides == _ZERO:  # no free edges, so half the thresholds are never needed
            for word in range(size):
                ones = work[_ONES, word]
                low, high = _either(ones, t0, t2), _either(ones, t4, t6)
                waiting |= _decide(work, word, low, high, t8, counter)
                counter += STEP
        else:
            for word in range(size):
                side, ones = masks[SIDE, colour, np.uint64(first + word)], work[_ONES, word]
                low = _either(ones, _either(side, t0, t1), _either(side, t2, t3))
                high = _either(ones, _either(side, t4, t5), _either(side, t6, t7))
                waiting |= _decide(work, word, low, high, t8, counter)
                counter += STEP
        if waiting == _ZERO:
            break


@kernel
def _decide(
    work: Words, word: int, low: np.uint64, high: np.uint64, top: np.uint64, counter: np.uint64
) -> np.uint64:
    """Settle the sites whose threshold differs from the random digit, and return the others."""
    digit = _either(work[_FOURS, word], _either(work[_TWOS, word], low, high), top)
    decided = work[_UNDECIDED, word] & (digit ^ scrambled(counter))
    work[_RESULT, word] |= decided & digit
    work[_UNDECIDED, word] ^= decided
    return np.uint64(work[_UNDECIDED, word])


@kernel
def _population(bits: np.uint64) -> int:
    # The compiler recognises this idiom, and uses the processor's own instruction.
    bits = bits - ((bits >> _ONE) & np.uint64(0x5555555555555555))
    pairs = np.uint64(0x3333333333333333)
    bits = (bits & pairs) + ((bits >> np.uint64(2)) & pairs)
    bits = (bits + (bits >> np.uint64(4))) & np.uint64(0x0F0F0F0F0F0F0F0F)
    return int(np.int64((bits * np.uint64(0x0101010101010101)) >> np.uint64(56)))


@kernel
def packed_tally(records: Words, state: Words, masks: Words, shifts: Integers) -> Integers:
    """For each record: sites at 1, edges with both ends at 1, and neighbours that the 1s lack."""
    words, work = masks.shape[2], np.empty((5, _BLOCK), dtype=np.uint64)
    guard, counts = (state.shape[1] - words) // 2, np.zeros((len(records), 3), dtype=np.int64)
    for record in range(len(records)):
        ones = pairs = lacking = 0
        for colour in range(2):
            for word in range(words):
                bits = records[record, colour, word]
                state[colour, np.uint64(guard + word)] = bits
                ones += _population(bits)
                lacking += _population(bits & masks[SIDE, colour, word])
                lacking += 2 * _population(bits & masks[CORNER, colour, word])
        for first in range(0, words, _BLOCK):
            size = min(_BLOCK, words - first)
            _count(state, 0, first, size, masks, shifts, work)
            for word in range(size):
                here = np.uint64(first + word)
                bits = records[record, 0, here]
                pairs += _population(bits & work[_ONES, word])
                pairs += 2 * _population(bits & work[_TWOS, word])
                pairs += 4 * _population(bits & work[_FOURS, word])
                pairs -= _population(bits & masks[CORNER, 0, here])
        counts[record, 0], counts[record, 1], counts[record, 2] = ones, pairs, lacking
    return counts
