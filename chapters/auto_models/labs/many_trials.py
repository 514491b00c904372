from typing import Annotated

import numpy as np
from scipy.special import logit

from chapters.auto_models.settings import Alpha
from chapters.controls import Choice, Count, Slider
from chapters.fields import field_picture
from chapters.figures import Curves, Frame, Note, Series
from chapters.graph_settings import chosen_graph
from chapters.labs import lab
from engine.auto_models import AutoModel
from engine.auto_models.families import Binomial
from engine.simulation.samplers import sample
from engine.wording import fixed, number


@lab(examples={"patchy": {}, "twice the trials": {"trials": 16}, "repulsion": {"beta": -0.14}})
def many_trials(
    rng: np.random.Generator,
    trials: Annotated[int, Count("trials", "The trials at each site, m", 1, 20)] = 8,
    beta: Annotated[
        float, Slider("β", "The weight of each success next door", -0.3, 0.3, 0.005)
    ] = 0.12,
    alpha: Alpha = 0.0,
    form: Annotated[
        str, Choice("form", "Whether neighbours count from their mean", ("centred", "plain"))
    ] = "centred",
) -> Frame:
    """An autobinomial field, 300 sweeps from a random start, and how its counts are spread."""
    torus = chosen_graph("torus:24x32", most_sites=768)
    model = AutoModel(
        "autobinomial", torus, alpha=alpha, beta=beta, trials=trials, centered=form == "centred"
    )
    draws = sample(model, 40, sweeps=5, burn_in=105, rng=rng)
    counts, share = np.arange(trials + 1.0), float(draws.mean()) / trials
    seen = np.bincount(draws.ravel(), minlength=trials + 1) / draws.size
    eta = logit(np.clip([share], 1e-12, 1 - 1e-12))
    binomial = np.exp(Binomial(np.array([trials])).log_density(counts, eta))
    spread = Curves(
        "Counts in the last 200 sweeps",
        [Series("field", counts, seen, "bars"), Series("binomial", counts, binomial)],
        x_label="successes",
    )
    note = (
        f"βm = {number(beta * trials)}. The counts have mean {fixed(draws.mean(), 2)} and variance "
        f"{fixed(draws.var(), 2)}. A binomial with that mean has variance "
        f"{fixed(trials * share * (1 - share), 2)}."
    )
    picture = field_picture("After 300 sweeps", torus, draws[-1], limits=(0, trials))
    results = {"mean": draws.mean(), "variance": draws.var(), "frequencies": seen}
    return Frame([picture, spread, Note(note)], results, {"count": counts, "frequency": seen})
