from typing import Annotated

import numpy as np

from chapters.auto_models.draw_report import field_pictures
from chapters.controls import Slider
from chapters.figures import Curves, Frame, Note, Series
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.auto_models import AutoModel
from engine.wording import fixed, number

_ROWS, _COLUMNS, _FURTHEST = 24, 32, 10


@lab(
    examples={
        "ploughed": {},
        "alike": {"beta_row": 0.245, "beta_column": 0.245},
        "stripes": {"beta_row": 0.35, "beta_column": -0.145},
    }
)
def rows_and_columns(
    rng: np.random.Generator,
    beta_row: Annotated[
        float, Slider("row β", "For the neighbours to left and right", -0.5, 0.5, 0.005)
    ] = 0.45,
    beta_column: Annotated[
        float, Slider("column β", "For the neighbours above and below", -0.5, 0.5, 0.005)
    ] = 0.04,
) -> Frame:
    """An autonormal field on a torus, with one β along the rows and another down the columns."""
    torus = chosen_graph(f"torus:{_ROWS}x{_COLUMNS}", most_sites=_ROWS * _COLUMNS)
    model = AutoModel("autonormal", torus, beta=(beta_row, beta_column))
    field, steps = model.normal_field, np.arange(_FURTHEST + 1)
    around = field.correlations_with("1").reshape(_ROWS, _COLUMNS)
    along, down = around[0, steps], around[steps, 0]
    curves = Curves(
        "Exact correlation",
        [Series("along a row", steps, along), Series("down a column", steps, down, "dashed")],
        x_label="distance",
    )
    note = (
        f"Neighbours correlate at {fixed(along[1], 2)} in a row and {fixed(down[1], 2)} in a "
        f"column. The two sizes of β use {number(abs(beta_row) + abs(beta_column))} of the 0.5 "
        "that a joint allows."
    )
    columns = {"distance": steps, "along_row": along, "down_column": down}
    pictures = field_pictures(["One draw"], model, field.draw(1, rng=rng))
    return Frame([*pictures, curves, Note(note)], columns, columns)
