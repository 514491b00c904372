from typing import Annotated

import numpy as np

from chapters.auto_models.settings import Alpha, CountBeta, dot
from chapters.controls import Count
from chapters.figures import Curves, Frame, Note, Series
from chapters.labs import lab
from engine.auto_models.two_sites import first_marginal, poisson_potential
from engine.wording import fixed

_HIGHEST = 80


@lab(
    examples={
        "low cap": {},
        "two humps": {"cap": 64},
        "repulsion": {"alpha": 2.0, "beta": -0.3, "cap": 20},
    }
)
def capped_counts(
    cap: Annotated[int, Count("cap M", "The largest count that is allowed", 1, _HIGHEST)] = 10,
    beta: CountBeta = 0.1,
    alpha: Alpha = 0.0,
) -> Frame:
    """The exact law of one of two auto-Poisson sites, and how its mean depends on the cap."""
    potential, caps = poisson_potential((alpha, alpha), beta, _HIGHEST), np.arange(1, _HIGHEST + 1)
    laws = [first_marginal(potential[: top + 1, : top + 1]) for top in caps]
    means = np.array([law @ np.arange(len(law)) for law in laws])
    law, mean, counts = laws[cap - 1], means[cap - 1], np.arange(cap + 1)
    pictures = (
        Curves("The law of one count", [Series("", counts, law, "bars")], x_label="count"),
        Curves("Its mean, for any cap", [Series("", caps, means), dot(cap, mean)], x_label="cap M"),
    )
    reading = "The cap is hardly felt." if cap * law[-1] < 0.005 else "The cap shapes this law."
    note = f"The mean is {fixed(mean)}, and P(x = {cap}) is {fixed(law[-1], 4)}. {reading}"
    return Frame(
        [*pictures, Note(note)],
        {"mean": mean, "probabilities": law},
        {"count": counts, "probability": law},
    )
