"""Checks on the small entries of a model file."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from difflib import get_close_matches
from typing import Any

import numpy as np

from engine.arrays import Floats
from engine.brook.space import State
from engine.errors import InputError
from engine.expressions import parse_expression
from engine.expressions.tokens import normalise
from engine.formats.remarks import shown
from engine.wording import listed

# What 1 − p may lose when p is computed in floating point.
FLOAT_ERROR = 1e-15


@dataclass(frozen=True)
class Rule:
    """One variable's conditional. `rounding` is half a unit of a table's last decimal, and None
    for a formula. `complemented` says that a probability was found as 1 − p."""

    log_weights: Floats
    rounding: float | None = None
    complemented: bool = False


def section(value: object, heading: str) -> Mapping[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"Expected a table of settings. Start it with the line {heading}.")
    return value


def check_keys(entry: Mapping[str, Any], known: Sequence[str]) -> None:
    for key in entry:
        if key not in known:
            close = get_close_matches(key.lower(), known, n=1)
            advice = f"Did you mean {close[0]}?" if close else f"The keys here are {listed(known)}."
            raise InputError(f"Unknown key {shown(key)}. {advice}")


def check_names(names: Sequence[str], *, reserved: Collection[str]) -> None:
    """Formulas read x_1 as x1 and β as beta, so such names must not both be used."""
    spellings = [normalise(name) for name in names]
    for name, spelling in zip(names, spellings, strict=True):
        if not spelling.strip() or spelling in reserved or spellings.count(spelling) > 1:
            raise InputError(f"The name {shown(name)} is empty or already taken. Choose another.")


def rule_key(entry: Mapping[str, Any], keys: Sequence[str]) -> str:
    present = [key for key in keys if key in entry]
    if len(present) != 1:
        raise InputError(f"Give exactly one of {listed(keys, conjunction='or')}.")
    return present[0]


def scalar(value: object) -> float:
    """A TOML number, or arithmetic in quotation marks."""
    if isinstance(value, bool) or not isinstance(value, int | Decimal | str):
        raise InputError(f'{shown(str(value))} is not a number. Write one like 0.25 or "1/4".')
    result = float(parse_expression(value)() if isinstance(value, str) else Decimal(value))
    if not math.isfinite(result):
        raise InputError(f"{shown(str(value))} is not a finite number. Correct it.")
    return result


def parameters(entry: object, changes: Mapping[str, float]) -> dict[str, Floats]:
    values = {name: scalar(value) for name, value in section(entry, "[parameters]").items()}
    spellings = {normalise(name): name for name in values}
    for name, value in changes.items():
        if normalise(name) not in spellings:
            known = f"It has {listed(list(values))}." if values else "List it under [parameters]."
            raise InputError(f"The model has no parameter {shown(name)}. {known}")
        values[spellings[normalise(name)]] = value
    return {name: np.array(value, dtype=np.float64) for name, value in values.items()}


def states(listing: object) -> list[State]:
    if not isinstance(listing, list) or any(isinstance(s, list | dict) for s in listing):
        raise InputError('List the states, as in states = [0, 1] or states = ["dry", "wet"].')
    if any(isinstance(state, str | bool) for state in listing):
        return [str(state).lower() if isinstance(state, bool) else str(state) for state in listing]
    values = [scalar(state) for state in listing]
    return [int(value) if value.is_integer() and abs(value) < 1e15 else value for value in values]
