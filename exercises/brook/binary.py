"""Small binary systems that several exercises share."""

from collections.abc import Sequence
from fractions import Fraction

from engine.brook import Conditionals, StateSpace, brook_walk
from exercises.dice import Dice
from exercises.typeset import exact, fill, table

# A site's odds of a 1 when the other two sites, in their own order, are 00, 01, 10 and 11.
OddsTable = Sequence[Sequence[Fraction]]


def compatible_odds(dice: Dice) -> list[list[Fraction]]:
    weights = {f"{code:03b}": Fraction(dice.pick([1, 2, 3, 4, 6])) for code in range(8)}
    return [
        [
            weights[f"{rest[:site]}1{rest[site:]}"] / weights[f"{rest[:site]}0{rest[site:]}"]
            for rest in ("00", "01", "10", "11")
        ]
        for site in range(3)
    ]


def odds_at(odds: OddsTable, site: int, configuration: str) -> Fraction:
    return odds[site][int(configuration[:site] + configuration[site + 1 :], 2)]


def odds_system(odds: OddsTable) -> Conditionals:
    space = StateSpace.binary(3)
    tables = []
    for site, row in enumerate(odds):
        first, second = (space.values(other) for other in range(3) if other != site)
        chosen = sum(float(value) * (2 * first + second == at) for at, value in enumerate(row))
        tables.append(chosen ** space.values(site))
    return Conditionals(space, tables)


def odds_shown(odds: Sequence[Sequence[Fraction | str]]) -> str:
    cells = [[str(value) for value in row] for row in odds]
    labels = ["$x_1$ given $x_2 x_3$", "$x_2$ given $x_1 x_3$", "$x_3$ given $x_1 x_2$"]
    return (
        "Three sites take the values 0 and 1. The table gives each site's odds, $P(1)/P(0)$, for "
        f"each setting of the other "
        f"two.\n\n{table('site', cells, labels, ['00', '01', '10', '11'])}"
    )


def worked_walk(odds: OddsTable, start: str, end: str, order: str) -> tuple[Fraction, str]:
    """The product of a walk, and a sentence that shows its steps."""
    walk = brook_walk(odds_system(odds), end, reference=start, order=order)
    stops = [start, *("".join(map(str, step.configuration)) for step in walk.steps)]
    ratios = [
        exact(step.ratio)
        for step, before, after in zip(walk.steps, stops, stops[1:], strict=False)
        if before != after
    ]
    product = exact(walk.ratio or 0)
    route = " → ".join(dict.fromkeys(stops))
    factors = r" \cdot ".join(f"({ratio})" for ratio in ratios)
    return product, fill(f"The walk {route} gives ${factors} = @p$.", p=product)
