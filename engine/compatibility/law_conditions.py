"""Judges and explains each Arnold–Press condition for two laws."""

import math

import numpy as np

from engine.arrays import Floats, Integers
from engine.compatibility.probes import ROUND_NUMBERS, Comparison, Window, modest
from engine.compatibility.ratios import Cycle, LogRatios, failing_cycle, margins_along_forest
from engine.compatibility.results import Condition, Witness
from engine.compatibility.tails import Tail, tails
from engine.wording import number, unlike_one

Finding = tuple[Condition, Witness | None]
Windows = tuple[Window, Window]


def _by_appeal(points: Floats, window: Window) -> Integers:
    """Indices of the points, best first for a witness: in view, round, and short to write."""

    def appeal(index: int) -> tuple[bool, int, int, float]:
        point = points[index]
        rank = [*ROUND_NUMBERS, point].index(point)
        return not window[0] <= point <= window[1], rank, len(f"{point:.12g}"), abs(point)

    return np.array(sorted(range(len(points)), key=appeal), dtype=np.int64)


def _place(point: tuple[float, float]) -> str:
    return f"({number(point[0], 6)}, {number(point[1], 6)})"


def judge_support(comparison: Comparison, windows: Windows) -> Finding:
    if not comparison.one_sided.any():
        if not comparison.shared.any():
            return Condition("undecided", "No point was found where both laws are defined."), None
        return Condition("holds", "a and b are positive on the same set."), None

    rows, columns = _by_appeal(comparison.x, windows[0]), _by_appeal(comparison.y, windows[1])
    ranks = np.argwhere(comparison.one_sided[np.ix_(rows, columns)])
    row_rank, column_rank = ranks[np.argmin((ranks**2).sum(axis=1))]
    i, j = rows[row_rank], columns[column_rank]
    point = (float(comparison.x[i]), float(comparison.y[j]))
    allows, forbids, given = comparison.a, comparison.b, point[0]
    if np.isfinite(comparison.log_b[i, j]):
        allows, forbids, given = forbids, allows, point[1]
    if forbids.defined(np.array([given])).all():
        explanation = (
            f"{allows.title} allows (x, y) = {_place(point)}, but {forbids.title} rules it out."
        )
    else:
        explanation = (
            f"{forbids.given.upper()} can be {number(given, 6)}, where {forbids} is not a "
            f"distribution: it needs {forbids.family.requirement}."
        )
    return Condition("fails", explanation + _trap(comparison)), Witness(
        kind="support", cells=(point,)
    )


def _trap(comparison: Comparison) -> str:
    """Mentions a point that both laws make certain: alone, it is a joint of a trivial kind."""
    a, b = comparison.a, comparison.b
    if not (a.family.discrete and b.family.discrete):
        return ""
    certain = np.outer(np.equal(*b.bounds(comparison.x)), np.equal(*a.bounds(comparison.y)))
    for i, j in np.argwhere(certain & comparison.shared)[:1]:
        return f" (All the mass on {_place((comparison.x[i], comparison.y[j]))} fits, trivially.)"
    return ""


def judge_separability(comparison: Comparison, windows: Windows) -> Finding:
    ratios = comparison.ratios()
    if not ratios.support.any():
        return Condition("skipped", "There is no common support on which to form a/b."), None
    rows, columns = _by_appeal(comparison.x, windows[0]), _by_appeal(comparison.y, windows[1])
    cycle = _round_rectangle(ratios, rows, columns)
    cycle = cycle or failing_cycle(ratios, margins_along_forest(ratios))
    if cycle is None:
        if not (ratios.support & (ratios.upper - ratios.lower < 1e-4)).any():
            return Condition("undecided", "Rounding error swamps a/b everywhere."), None
        return Condition("holds", "a/b is a function of x times a function of y."), None

    points = tuple((float(comparison.x[i]), float(comparison.y[j])) for i, j in cycle)
    exponent = ratios.around(cycle)
    ratio = math.exp(exponent) if abs(exponent) < 700 else None
    size = unlike_one(ratio) if ratio and abs(exponent) < 12 else f"exp({number(exponent)})"
    explanation = (
        f"Around {' → '.join(map(_place, points))}, multiplying and dividing by a/b in turn "
        f"gives {size}, where u(x)·v(y) gives 1."
    )
    return Condition("fails", explanation), Witness(kind="cycle", cells=points, ratio=ratio)


def _round_rectangle(ratios: LogRatios, rows: Integers, columns: Integers) -> Cycle | None:
    """A failing rectangle among the most appealing points, which a reader can check by hand."""
    rows = rows[ratios.support[rows].any(axis=1)][:14]
    columns = columns[ratios.support[:, columns].any(axis=0)][:14]
    block = np.ix_(rows, columns)
    lower = np.where(ratios.support, ratios.lower, -np.inf)[block]
    upper = np.where(ratios.support, ratios.upper, np.inf)[block]
    least_step = lower[:, :, None] - upper[:, None, :]
    excess = least_step[:, None] + least_step.transpose(0, 2, 1)[None, :]
    if not (failing := np.argwhere(excess > 0)).size:
        return None
    best = failing[np.argmin((failing**2).sum(axis=1))]
    (top, bottom), (left, right) = sorted(rows[best[:2]]), sorted(columns[best[2:]])
    return [(top, left), (top, right), (bottom, right), (bottom, left)]


def judge_integrability(comparison: Comparison, windows: Windows, pieces: int) -> Finding:
    """The two would-be marginals have the same total, so an infinite tail of either settles it."""
    a, b, shared = comparison.a, comparison.b, comparison.shared
    x, y = comparison.x[shared.any(axis=1)], comparison.y[shared.any(axis=0)]
    x_ends = tails(a, b, windows[0], _typical(y, windows[1]))
    y_ends = tails(b, a, windows[1], _typical(x, windows[0]))
    ends = x_ends + y_ends
    infinite = [tail for tail in ends if tail.finite is False]
    # A uniform law's support has ends that are not examined, so its tails never suffice alone.
    one_suffices = any(
        law.family.name != "Uniform" and all(tail.finite for tail in own_ends)
        for law, own_ends in ((a, x_ends), (b, y_ends))
    )
    if not infinite and (one_suffices or all(tail.finite for tail in ends)):
        return Condition("holds", "u(x) has a finite total, so it scales to a marginal."), None

    if infinite and pieces == 1:
        tail = max(infinite, key=lambda tail: (tail.variable == "x", tail.end))
        witness = Witness(kind="divergence", variable=tail.variable, end=tail.end)
        return Condition("fails", _divergence(tail)), witness
    if pieces > 1:
        explanation = "The support is in pieces that run far out, and each may be scaled freely."
    else:
        tail = next(tail for tail in ends if tail.finite is None)
        explanation = (
            f"The numbers cannot tell whether {_marginal(tail)} has finite mass {_at(tail)}."
        )
    return Condition("undecided", explanation), None


def _typical(points: Floats, window: Window) -> Floats:
    quartiles = np.linspace(*window, 5)[1:-1]
    nearest = points[np.abs(points[:, None] - quartiles).argmin(axis=0)]
    return np.unique(np.concatenate([nearest, modest(points, 3)]))


def _marginal(tail: Tail) -> str:
    return "u(x)" if tail.variable == "x" else "1/v(y)"


def _at(tail: Tail) -> str:
    return f"as {tail.variable} → {number(tail.end)}"


def _divergence(tail: Tail) -> str:
    power = round((tail.growth if math.isinf(tail.end) else -tail.growth) - 1, 2)
    distance = {1.0: "(1 − {})", -math.inf: "|{}|"}.get(tail.end, "{}").format(tail.variable)
    if power == 0:
        behaviour = "stays level"
    elif power == -1:
        behaviour = f"behaves like 1/{distance}"
    elif abs(power) > 50:
        behaviour = "grows without limit"
    else:
        behaviour = f"behaves like {distance}^({number(power)})".replace("^(1)", "")
    return (
        f"{_marginal(tail)} {behaviour} {_at(tail)}, so its total is infinite and no constant "
        f"makes it the marginal of {tail.variable.upper()}."
    )
