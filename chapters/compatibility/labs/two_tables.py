from typing import Annotated

from chapters.compatibility.table_report import table_report
from chapters.controls import Entry
from chapters.figures import Frame
from chapters.labs import lab
from engine.formats import parse_matrix

PAIRS = {
    "compatible": ("1/4 1/3; 3/4 2/3", "1/3 2/3; 3/7 4/7"),
    "rounded": ("0.25 0.33; 0.75 0.67", "0.33 0.67; 0.43 0.57"),
    "bad-rectangle": ("1/4 1/3; 3/4 2/3", "1/2 1/2; 1/4 3/4"),
    "bad-support": ("1/4 1; 3/4 0", "1/3 2/3; 3/7 4/7"),
    "long-cycle": ("1/2 0 1/2; 1/2 1/2 0; 0 1/2 1/2", "1/3 0 2/3; 2/3 1/3 0; 0 2/3 1/3"),
    "no-cycle": ("1 1/2 0; 0 1/2 1", "1/3 2/3 0; 0 1/4 3/4"),
    "two-pieces": ("1/4 1/3 0; 3/4 2/3 0; 0 0 1", "1/3 2/3 0; 3/7 4/7 0; 0 0 1"),
}


@lab(examples={name: {"x_given_y": a, "y_given_x": b} for name, (a, b) in PAIRS.items()})
def two_tables(
    x_given_y: Annotated[
        str, Entry("a", "X given Y: columns sum to 1; put ; between rows", 33)
    ] = PAIRS["compatible"][0],
    y_given_x: Annotated[
        str, Entry("b", "Y given X: rows sum to 1; put ; between rows", 33)
    ] = PAIRS["compatible"][1],
) -> Frame:
    """Type two tables with X down the rows and Y across, such as 1/4 1/3; 3/4 2/3."""
    return table_report(parse_matrix(x_given_y), parse_matrix(y_given_x))
