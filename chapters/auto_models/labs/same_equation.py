from typing import Annotated

import numpy as np

from chapters.controls import Choice, Slider
from chapters.figures import Curves, Frame, Note, Picture, Series
from chapters.gmrf.draw_report import draw_pictures
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.gmrf import GMRF, autonormal, sar
from engine.wording import fixed


@lab()
def same_equation(
    rng: np.random.Generator,
    beta: Annotated[float, Slider("β", "Each neighbour's weight", -0.245, 0.245, 0.005)] = 0.15,
    view: Annotated[
        str, Choice("show", "Each site against its neighbours, or the map", ("scatter", "fields"))
    ] = "scatter",
) -> Frame:
    """x = βs + error, read as a conditional mean and as a system of equations, on a torus."""
    torus = chosen_graph("torus:24x24", most_sites=576)
    fields = {"Autonormal": autonormal(torus, beta=beta), "SAR": sar(torus, rho=4 * beta)}
    draws = np.array([field.draw(rng=rng) for field in fields.values()])
    facts = {name: _exact(field) for name, field in fields.items()}
    pictures: list[Picture] = []
    for name, draw in zip(fields, draws, strict=True):
        sums = torus.adjacency @ draw
        ends = np.array([sums.min(), sums.max()])
        series = [
            Series("", sums, draw, "points", muted=True),
            Series("best line", ends, facts[name]["slope"] * ends),
            Series("βs", ends, beta * ends, "dashed"),
        ]
        pictures.append(Curves(name, series, x_label="neighbours' sum s", y_label="x"))
    if view == "fields":
        pictures = draw_pictures(list(fields), torus, draws)
    lines = [
        f"{name}: best slope {fixed(fact['slope'])}, variance {fixed(fact['variance'], 2)}, "
        f"correlation next door {fixed(fact['correlation'], 2)}."
        for name, fact in facts.items()
    ]
    results = {name.lower(): fact for name, fact in facts.items()}
    data = {"id": torus.ids, "autonormal": draws[0], "sar": draws[1]}
    return Frame([*pictures, Note("\n".join(lines))], results, data)


def _exact(field: GMRF) -> dict[str, float]:
    """All sites of a torus are alike, so one column of Σ tells everything."""
    adjacency, column = field.graph.adjacency, field.covariances_with("1")
    with_sum = np.asarray(adjacency @ column)
    return {
        "slope": with_sum[0] / np.asarray(adjacency @ with_sum)[0],
        "variance": column[0],
        "correlation": column[1] / column[0],
    }
