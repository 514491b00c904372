"""The report on a system of full conditionals, for the lab and for `mrf brook`."""

import numpy as np

from chapters.brook.walk_figures import cube, stops, value_text
from chapters.figures import Cell, Figure, Frame, Note, Table, Verdict
from engine.brook import Conditionals, Joint, Recovery, TwoWalks, Walk, recover_joint
from engine.brook.space import spelled
from engine.wording import fixed, listed, number

_MOST_ROWS = 8


def system_report(
    system: Conditionals, *, reference: str | None = None, order: str | None = None
) -> Frame:
    space, result = system.space, recover_joint(system, reference=reference, order=order)
    figures: list[Figure] = []
    if result.joint is not None:
        headline = "Compatible." if result.unique else "Compatible, but not unique."
        figures += [Verdict("yes", headline, result.reason), *_joint_tables(result.joint, result)]
        figures.append(Note(_remarks(system, result)))
    else:
        figures.append(Verdict("no", "Incompatible.", result.reason))
    if isinstance(witness := result.witness, TwoWalks):
        walks = {"one way": witness.first, "the other": witness.second}
        figures += [_walk_table(name.capitalize(), walk) for name, walk in walks.items()]
        figures += cube(space, {name: stops(walk) for name, walk in walks.items()}, None)
    results = {
        "compatible": result.compatible,
        "unique": result.unique,
        "positive": result.positive,
        "reason": result.reason,
        "witness": result.witness,
        "variables": dict(zip(space.names, space.states, strict=True)),
        "joint": result.joint and result.joint.p,
        "reference": result.reference,
        "log_z": result.log_z,
        "pieces": result.pieces,
        "mismatch": result.mismatch,
    }
    return Frame(figures, results, result.joint.columns() if result.joint else None)


def _walk_table(title: str, walk: Walk) -> Table:
    rows = [
        [step.site, spelled(step.configuration), value_text(step.ratio), value_text(step.product)]
        for step in walk.steps
    ]
    last = frozenset({(len(rows) - 1, 3)})
    return Table(title, ["site", "to", "ratio", "product"], rows, highlight=last)


def _joint_tables(joint: Joint, result: Recovery) -> list[Table]:
    """Two tables side by side, so that sixteen configurations fit a small screen."""
    space, p = joint.space, joint.p.ravel()
    chosen = np.flatnonzero(p)
    title = "The joint" if result.unique else "One of the joints"
    if chosen.size > 2 * _MOST_ROWS:
        title = f"The likeliest of {chosen.size:,}"
        chosen = np.argsort(-np.round(p / p.max(), 12), kind="stable")[: 2 * _MOST_ROWS]
    base = joint.probability(result.reference)
    rows: list[list[Cell]] = [
        [
            spelled(space.at(space.unravel(flat))),
            number(p[flat]),
            *([value_text(float(p[flat]) / base)] if base else []),
        ]
        for flat in chosen
    ]
    columns = ["x", "f(x)", "f(x)/f(y)"][: len(rows[0])]
    halves = [rows[:_MOST_ROWS], rows[_MOST_ROWS:]]
    return [
        Table(name, columns, half)
        for name, half in zip([title, "continued"], halves, strict=True)
        if half
    ]


def _remarks(system: Conditionals, result: Recovery) -> str:
    text = f"x lists {listed(system.space.names, most=20)}."
    if result.log_z is not None:
        size = (
            f"Z = {number(np.exp(result.log_z), 6)}"
            if result.log_z < 14
            else f"Z, where log Z = {fixed(result.log_z, 4)}"
        )
        text += f" From the reference y = {spelled(result.reference)}, the ratios add up to {size}."
    if result.mismatch:
        text += (
            " The tables agree only once rounding is allowed for: this joint's conditionals are "
            f"within {number(result.mismatch, 2)} of them."
        )
    return text
