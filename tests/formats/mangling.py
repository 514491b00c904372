"""Damage a file at random, as a careless edit or a broken download would."""

import warnings

import numpy as np

from engine import InputError
from engine.formats import InputWarning

SLIPS = [b"", b" ", b"\n", b",", b";", b"\t", b'"', b"#", b"-", b"0", b"7", b"x", b".", b"/"]
SLIPS += [b"NA", b"1e999", b"9" * 30, b"\xff", b"\x00", b"[", b"]", b"null", "²".encode(), b"%"]


def mangled(data, count, seed=0):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        damaged = data
        for _ in range(rng.integers(1, 4)):
            start = rng.integers(len(damaged) + 1)
            stop = start + rng.choice([0, 0, 1, 1, 1, 2, 6, len(data)])
            damaged = damaged[:start] + SLIPS[rng.integers(len(SLIPS))] + damaged[stop:]
        yield damaged


def outcomes(read, path, count=250):
    """Read damaged copies. Any exception but `InputError` escapes, and fails the test."""
    results = []
    for damaged in mangled(path.read_bytes(), count):
        path.write_bytes(damaged)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", InputWarning)
            try:
                results.append(read(path))
            except InputError as error:
                assert path.name in str(error)  # noqa: PT017
    return results
