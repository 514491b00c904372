from itertools import permutations
from typing import Annotated

from chapters.brook.walk_figures import cube, stops
from chapters.controls import Slider
from chapters.figures import Frame, Table, Verdict
from chapters.labs import lab
from engine.brook import Conditionals, StateSpace, TwoWalks, brook_walk, recover_joint
from engine.wording import number


def _factor(site: int, other: int) -> Slider:
    advice = f"x{other} = 1 multiplies the odds of x{site} = 1 by this"
    return Slider(f"{site} heeds {other}", advice, 0.5, 4, 0.5)


@lab()
def six_orders(
    c12: Annotated[float, _factor(1, 2)] = 1.0,
    c21: Annotated[float, _factor(2, 1)] = 3.0,
    c23: Annotated[float, _factor(2, 3)] = 3.0,
    c32: Annotated[float, _factor(3, 2)] = 3.0,
) -> Frame:
    """Three sites in a row, each with odds of 1/2 until a neighbour is 1. Make the orders agree."""
    space = StateSpace.binary(3)
    x1, x2, x3 = map(space.values, range(3))
    weights = [(c12**x2 / 2) ** x1, (c21**x1 * c23**x3 / 2) ** x2, (c32**x2 / 2) ** x3]
    system = Conditionals(space, weights)
    walks = {
        " ".join(order): brook_walk(system, "111", order=order) for order in permutations("123")
    }
    rows = [
        [order, " × ".join(number(step.ratio, 3) for step in walk.steps), number(walk.ratio or 0)]
        for order, walk in walks.items()
    ]
    result = recover_joint(system)
    if isinstance(witness := result.witness, TwoWalks):
        verdict = Verdict("no", "Incompatible.", result.reason)
        pair = (witness.first, witness.second)
        drawn = {f"product {number(walk.ratio or 0)}": stops(walk) for walk in pair}
    else:
        verdict = Verdict("yes", "Compatible.", "All orders agree, for this target and any other.")
        drawn = {f"order {order}": stops(walks[order]) for order in ("1 2 3", "3 2 1")}
    table = Table("From 000 to 111", ["order", "ratios", "product"], rows)
    products = {order: walk.ratio for order, walk in walks.items()}
    return Frame(
        [table, verdict, *cube(space, drawn, None)],
        {"compatible": result.compatible, "products": products},
    )
