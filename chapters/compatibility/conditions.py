"""A verdict on two conditionals, as figures and as JSON. Tables and laws share it."""

from typing import Literal

from chapters.figures import Verdict
from engine.compatibility import Compatibility

_OUTCOMES: dict[str, Literal["yes", "no", "undecided", "skipped"]] = {
    "holds": "yes",
    "fails": "no",
    "undecided": "undecided",
    "skipped": "skipped",
}
_CONDITIONS = ("support", "separability", "integrability")


def headline(result: Compatibility) -> Verdict:
    if result.compatible is None:
        return Verdict("undecided", "UNDECIDED.")
    if not result.compatible:
        return Verdict("no", "INCOMPATIBLE: there is no joint.")
    return Verdict("yes", f"COMPATIBLE: {'one joint' if result.unique else 'many joints'}.")


def condition_verdicts(result: Compatibility) -> list[Verdict]:
    conditions = ((name.title(), getattr(result, name)) for name in _CONDITIONS)
    return [
        Verdict(_OUTCOMES[condition.status], f"{name}.", condition.explanation)
        for name, condition in conditions
    ]


def summary(result: Compatibility) -> dict[str, object]:
    return {
        "compatible": result.compatible,
        "unique": result.unique,
        "reason": result.reason,
        "witness": result.witness,
        "conditions": {name: getattr(result, name) for name in _CONDITIONS},
    }
