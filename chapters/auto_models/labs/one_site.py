from typing import Annotated

import numpy as np

from chapters.auto_models.chosen_model import LABELS
from chapters.auto_models.settings import Alpha, Beta, dot
from chapters.controls import Choice, Count
from chapters.figures import Curves, Frame, Note, Series
from chapters.labs import lab
from engine.auto_models import AutoModel
from engine.auto_models.families import Discrete
from engine.graphs import lattice
from engine.wording import listed, number

# A neighbour's low and high value, and what η means.
_FAMILIES = {
    "ising": (-1, 1, "half the log-odds"),
    "autologistic": (0, 1, "the log-odds"),
    "autobinomial": (0, 2, "the log-odds of each of 8 trials"),
    "autopoisson": (0, 1, "the log of the mean"),
    "autonormal": (-1, 1, "the mean"),
}


@lab()
def one_site(
    model: Annotated[str, Choice("model", "The family of the site", list(LABELS))] = "autobinomial",
    alpha: Alpha = -1.0,
    beta: Beta = 0.3,
    high: Annotated[int, Count("high", "How many of the four neighbours are high", 0, 4)] = 1,
) -> Frame:
    """One straight line η = α + βs, and the law that each family makes of it."""
    family = AutoModel(model, lattice(1, 1), trials=8 if model == "autobinomial" else None).family
    bottom, top, meaning = _FAMILIES[model]
    around = [top] * high + [bottom] * (4 - high)
    total, sums = sum(around), np.linspace(4 * bottom, 4 * top, 81)
    eta = np.array([alpha + beta * total])
    mean, variance = float(family.mean(eta)[0]), float(family.variance(eta)[0])
    if isinstance(family, Discrete):
        levels = family.levels(eta)
        values = levels[levels <= max(8, mean + 5 * variance**0.5)].astype(float)
    else:
        values = np.linspace(-10, 10, 201)
    chances = np.exp(family.log_density(values, eta))
    law = Curves(
        "The site's conditional law",
        [Series("", values, chances, "bars" if isinstance(family, Discrete) else "line")],
        x_label="x",
        y_range=(0, 1) if len(values) == 2 else None,
    )
    response = Curves(
        "Its mean, for any neighbours",
        [Series("", sums, family.mean(alpha + beta * sums)), dot(total, mean)],
        x_label="neighbours' sum s",
    )
    note = (
        f"Neighbours {listed(list(map(number, around)))} give s = {number(total)} and "
        f"η = {number(round(eta[0], 9))}, which is {meaning}. The mean is "
        f"{number(round(mean, 9), 3)} and the variance {number(variance, 3)}."
    )
    results = {"eta": eta[0], "mean": mean, "variance": variance}
    return Frame([law, response, Note(note)], results, {"x": values, "density": chances})
