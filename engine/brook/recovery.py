"""The joint of a finite system of full conditionals, or a witness that it has none."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.brook.conditionals import Conditionals, log_shares
from engine.brook.joint import Joint
from engine.brook.space import Configuration, ConfigurationLike, spelled
from engine.brook.walks import expand
from engine.brook.witnesses import EXACT, SupportClash, TwoWalks, worst_square
from engine.wording import unlike_one


@dataclass(frozen=True, kw_only=True)
class Recovery:
    """With several `pieces` the joint is not unique, and this one gives them equal masses.

    `log_z` is −log f(reference), the constant that the expansion leaves over; it is None if the
    reference cannot occur. `mismatch` is the largest gap between a probability that was given and
    the joint's own, which only rounding can make positive.
    """

    compatible: bool
    reason: str
    positive: bool
    reference: Configuration
    unique: bool | None = None
    joint: Joint | None = None
    witness: TwoWalks | SupportClash | None = None
    pieces: int = 0
    log_z: float | None = None
    mismatch: float | None = None


def recover_joint(
    system: Conditionals,
    *,
    reference: ConfigurationLike | None = None,
    order: str | Sequence[str] | None = None,
) -> Recovery:
    """Expand f(x)/f(reference) at every x, and check that no other order would differ.

    A conditional binds only where what it is given can occur. With zeros the walks go round
    impossible configurations, so `order` has no part to play.

    >>> from engine.brook import load_model
    >>> witness = recover_joint(load_model("one-sided")).witness
    >>> round(witness.first.ratio, 2), round(witness.second.ratio, 2)
    (0.75, 0.25)
    """
    space, positive = system.space, system.positive
    start, axes = space.locate(reference), space.ordering(order)
    witness: TwoWalks | SupportClash | None
    if positive:
        log_weights, unsound = expand(system, start, axes), 0
        exact = _mismatch(system, log_weights, in_logs=True) < EXACT
        witness = None if exact else worst_square(system, start)
        pieces = int(witness is None)
    else:
        from engine.brook.detours import explore

        found = explore(system)
        log_weights, witness = found.log_weights, found.witness
        pieces, unsound = found.sound, found.unsound
    if witness and not pieces:
        others = f" All {unsound} pieces of the support fail." if unsound > 1 else ""
        return Recovery(
            compatible=False,
            reason=_objection(witness) + others,
            positive=positive,
            reference=space.at(start),
            witness=witness,
        )
    log_z = float(np.logaddexp.reduce(log_weights, axis=None) - log_weights[start])
    mismatch = _mismatch(system, log_weights, in_logs=False)
    return Recovery(
        compatible=True,
        reason=_approval(positive, pieces, witness),
        positive=positive,
        reference=space.at(start),
        unique=pieces == 1,
        joint=Joint.from_log_weights(space, log_weights),
        pieces=pieces,
        log_z=log_z if np.isfinite(log_z) else None,
        mismatch=mismatch if mismatch > EXACT else 0.0,
    )


def _mismatch(system: Conditionals, log_weights: Floats, *, in_logs: bool) -> float:
    worst, possible = 0.0, np.isfinite(log_weights)
    for axis, given in enumerate(system.log_tables):
        own = log_shares(log_weights, axis)
        gap = own - given if in_logs else np.exp(own) - np.exp(given)
        worst = max(worst, float(np.abs(gap).max(where=possible, initial=0)))
    return worst


def _objection(witness: TwoWalks | SupportClash) -> str:
    if isinstance(witness, SupportClash):
        return (
            f"The conditional of {witness.allowed_by} leads to {spelled(witness.configuration)}, "
            f"but that of {witness.forbidden_by} rules it out."
        )
    first, second = witness.first, witness.second
    with np.errstate(all="ignore"):
        factor = np.prod([s.ratio for s in first.steps]) / np.prod([s.ratio for s in second.steps])
        size = float(np.maximum(factor, 1 / factor))
    by = f" by a factor of {unlike_one(size)}" if np.isfinite(size) else ""
    return f"Two walks from {spelled(first.start)} to {spelled(first.end)} disagree{by}."


def _approval(positive: bool, pieces: int, objection: TwoWalks | SupportClash | None) -> str:
    if positive:
        return "Every order of the sites gives the same product."
    text = "Positivity fails, but the walks that go round the zeros agree."
    if pieces > 1:
        text += (
            f" No walk links the {pieces:,} pieces of the support, so any masses for them would "
            "do. These are equal."
        )
    if objection:
        text += f" Some configurations had to be given probability 0. {_objection(objection)}"
    return text
