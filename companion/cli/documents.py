"""Strict JSON."""

import dataclasses
import json
import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any


def print_json(document: Mapping[str, object]) -> None:
    print(json.dumps(plain(document), allow_nan=False))


def plain(value: Any) -> Any:
    """JSON has no NaN or infinity, so they become null."""
    if isinstance(value, float | Fraction):
        return float(value) if math.isfinite(value) else None
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if dataclasses.is_dataclass(value):
        return {f.name: plain(getattr(value, f.name)) for f in dataclasses.fields(value)}
    return value
