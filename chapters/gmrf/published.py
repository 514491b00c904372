"""What the book's §8.1 and Krainski's dissertation print about CAR and SAR correlations."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from chapters.published import Figures, Published
from engine.gmrf import GMRF, WalkSeries, car, sar, walk_series
from engine.gmrf.puzzles import NEARLY, first_positive_share
from engine.gmrf.walks import walk_distributions
from engine.graphs import Graph, load_graph

_ALABAMA = (("AL", "FL"), ("AL", "GA"))
_NORTH_EAST = (("MD", "PA"), ("VT", "MA"))


def _us() -> Graph:
    return load_graph("us48")


def _field(model: str, rho: float) -> GMRF:
    return car(_us(), rho=rho) if model == "CAR" else sar(_us(), rho=rho, variance="degree")


def _result(
    name: str,
    source: str,
    what: str,
    printed: Figures,
    compute: Callable[[], Figures],
    *,
    decimals: int = 4,
    mistake: tuple[Figures, str] | None = None,
) -> Published:
    corrected, reason = mistake or (None, "")
    return Published(
        id=f"gmrf.{name}",
        source=source if source.startswith("Book") else f"Krainski {source}",
        what=what,
        printed=printed,
        compute=compute,
        tolerance=0.51 * 10.0**-decimals,
        corrected=corrected,
        reason=reason,
    )


def _correlations(model: str, rho: float, pairs: Sequence[tuple[str, str]]) -> list[float]:
    field = _field(model, rho)
    return [field.correlation(*pair) for pair in pairs]


def _six_sites() -> list[float]:
    matrix = car(load_graph("book-six"), rho=0.7).correlation_matrix()
    return list(matrix[np.triu_indices(6, 1)])


def _range(rho: float) -> list[float]:
    across = _field("SAR", rho).neighbour_correlations
    return [across.min(), across.max()]


def _series(pair: tuple[str, str], rho: float) -> WalkSeries:
    return walk_series(_field("CAR", rho), *pair, steps=101)


def _table_row(pair: tuple[str, str], rho: float, row: str, steps: list[int]) -> list[float]:
    if row == "powers":
        return list(walk_distributions(_us(), pair[0], 101)[steps, _us().index(pair[1])])
    series = _series(pair, rho)
    return list((series.terms if row == "terms" else series.sums)[steps])


def _positive_pairs(rho: float) -> int:
    return int(np.count_nonzero(_field("CAR", rho).neighbour_correlations > 0))


# fmt: off
_SIX = [0.42, 0.18, 0.17, 0.42, 0.08, 0.37, 0.23, 0.41, 0.10, 0.38, 0.23, 0.17, 0.34, 0.45, 0.15]
_STEPS = [1, 2, 3, 4, 5, 10, 30, 50, 100]
_TABLE = {
    ("FL", 0.97, "powers"): [.2500, .0500, .0984, .0498, .0588, .0317, .0127, .0100, .0094],
    ("FL", 0.97, "terms"): [.2425, .0470, .0898, .0441, .0505, .0233, .0051, .0022, .0004],
    ("FL", 0.97, "sums"): [.2425, .2895, .3794, .4235, .4740, .6246, .8345, .8997, .9526],
    ("GA", 0.97, "powers"): [.2500, .1562, .1516, .1333, .1179, .0754, .0312, .0249, .0234],
    ("GA", 0.97, "terms"): [.2425, .1470, .1383, .1180, .1012, .0556, .0125, .0054, .0011],
    ("GA", 0.97, "sums"): [.2425, .3895, .5278, .6458, .7470, 1.1026, 1.6092, 1.7711, 1.9030],
    ("FL", 0.49, "terms"): [.1225, .0120, .0116, .0029, .0017, 0, 0, 0, 0],
    ("FL", 0.49, "sums"): [.1225, .1345, .1461, .1490, .1506, .1517, .1517, .1517, .1517],
    ("GA", 0.49, "terms"): [.1225, .0375, .0178, .0077, .0033, .0001, 0, 0, 0],
    ("GA", 0.49, "sums"): [.1225, .1600, .1778, .1855, .1889, .1915, .1915, .1915, .1915],
}
_VERMONT_STEPS = [1, 2, 3, 4, 5, 10, 100, 101]
_VERMONT_AFTER_THE_FIRST = {
    "terms": [.1778, -.1948, .2061, -.1729, .1590, .0315, -.0313],
    "sums": [-.1556, -.3504, -.1442, -.3172, -.1151, -.1671, -.1984],
}
_ROWS = {"powers": "Wᵏ", "terms": "ρᵏWᵏ", "sums": "The running sum of ρᵏWᵏ"}

RESULTS = [
    _result("six-sites", "Book §8.1", "CAR correlations above the diagonal, row by row, ρ = 0.7.",
            _SIX, _six_sites, decimals=2),
    _result("us-interval", "§3.4", "The interval of ρ on the US map.",
            [-1.392387, 1], lambda: list(_us().rho_interval), decimals=6),
    _result("us-second-eigenvalue", "§2.5.4", "|λ₂| of the US map.",
            0.9714, lambda: _us().second_eigenvalue_modulus),
    _result("alabama-weak", "§2.3", "CAR at ρ = 0.49: Alabama with Florida, and with Georgia.",
            [0.1993, 0.1561], partial(_correlations, "CAR", 0.49, _ALABAMA)),
    _result("alabama-strong", "§2.3", "CAR at ρ = 0.97: Alabama with Florida, and with Georgia.",
            [0.6311, 0.6490], partial(_correlations, "CAR", 0.97, _ALABAMA)),
    _result("alabama-introduction", "§1.3", "The same two correlations at ρ = 0.97, in chapter 1.",
            [0.650, 0.671], partial(_correlations, "CAR", 0.97, _ALABAMA), decimals=3,
            mistake=([0.631, 0.649], "The printed values belong to ρ = 0.975.")),
    _result("sar-range-weak", "§2.3", "SAR at ρ = 0.1: least and greatest over neighbours.",
            [0.026, 0.115], partial(_range, 0.1), decimals=3),
    _result("sar-range-strong", "§2.3", "SAR at ρ = 0.6: least and greatest over neighbours.",
            [0.241, 0.642], partial(_range, 0.6), decimals=3),
    _result("sar-negative", "§1.3", "SAR at ρ = −0.7: MD with PA, and VT with MA.",
            [-0.180, -0.157], partial(_correlations, "SAR", -0.7, _NORTH_EAST), decimals=3),
    _result("sar-turned", "§1.3", "SAR at ρ = −1.37: MD with PA, and VT with MA.",
            [0.463, 0.985], partial(_correlations, "SAR", -1.37, _NORTH_EAST), decimals=3),
    _result("vermont-car", "§2.5.2", "CAR at ρ = −0.99999: Vermont with Massachusetts.",
            -0.1051, lambda: _field("CAR", -0.99999).correlation("VT", "MA")),
    _result("vermont-sar", "§2.5.2", "SAR at ρ = −0.99999: Vermont with Massachusetts.",
            0.0293, lambda: _field("SAR", -0.99999).correlation("VT", "MA")),
    *(
        _result(f"al-{state.lower()}-{row}-{round(100 * rho)}", "Table 2.1",
                f"{_ROWS[row]} from AL to {state} at ρ = {rho}, for k = 1 to 5, 10, 30, 50, 100.",
                printed, partial(_table_row, ("AL", state), rho, row, _STEPS))
        for (state, rho, row), printed in _TABLE.items()
    ),
    _result("series-limits", "§2.5.1", "The limits of those two series at ρ = 0.97.",
            [0.9526, 1.9030], lambda: [_series(pair, 0.97).limit for pair in _ALABAMA],
            mistake=([0.9670, 1.9389], "The printed values are the sums to k = 100.")),
    *(
        _result(f"vt-ma-{row}", "Table 2.2",
                f"{_ROWS[row]} from VT to MA at ρ = −0.99999, for k = 1 to 5, 10, 100, 101.",
                [-0.33, *rest], partial(_table_row, ("VT", "MA"), -0.99999, row, _VERMONT_STEPS),
                mistake=([-0.3333, *rest], "Vermont has three neighbours: the first is −1/3."))
        for row, rest in _VERMONT_AFTER_THE_FIRST.items()
    ),
    _result("first-positive-pair", "§3.4", "The τ_b at which a pair turns positive, at lowest ρ.",
            0.7281, lambda: first_positive_share(_us(), NEARLY * _us().rho_interval[0]) or 0),
    _result("positive-pairs", "§3.4", "Positive pairs at τ_b = 1, as ρ reaches its lower limit.",
            34, lambda: _positive_pairs(NEARLY * _us().rho_interval[0])),
    _result("positive-entries", "§3.4",
            "The same count at ρ = −1.392386, if each pair is counted from both of its ends.",
            34, lambda: 2 * _positive_pairs(-1.392386)),
]
# fmt: on
