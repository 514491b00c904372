"""Do two conditional distributions belong to one joint? (Arnold and Press, 1989)

Throughout, a(x, y) is the proposed law of X given Y and b(x, y) that of Y given X. Tables have
X down the rows and Y across the columns.
"""

from engine.compatibility.chains import round_trip_kernel
from engine.compatibility.laws import check_laws
from engine.compatibility.results import (
    Compatibility,
    Condition,
    JointGrid,
    LawCompatibility,
    Piece,
    TableCompatibility,
    Witness,
)
from engine.compatibility.tables import check_tables, conditionals

__all__ = [
    "Compatibility",
    "Condition",
    "JointGrid",
    "LawCompatibility",
    "Piece",
    "TableCompatibility",
    "Witness",
    "check_laws",
    "check_tables",
    "conditionals",
    "round_trip_kernel",
]
