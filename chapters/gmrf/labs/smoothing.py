from typing import Annotated

from chapters.controls import Choice
from chapters.fields import field_picture
from chapters.figures import Frame, Note
from chapters.gmrf.settings import PriorShare, Rho
from chapters.labs import lab
from engine.datasets import dataset
from engine.gmrf import posterior
from engine.graphs import load_graph
from engine.wording import number

_COLUMNS = ("life_expectancy", "income", "graduates")


@lab()
def smoothing(
    data: Annotated[
        str, Choice("data", "A measurement on the 48 states", _COLUMNS)
    ] = "life_expectancy",
    rho: Rho = 1.0,
    tau_b: PriorShare = 0.2,
) -> Frame:
    """Data on the US map, less their mean, and the posterior mean under a CAR or ICAR prior."""
    states, values = load_graph("us48"), dataset("us48").table().numbers(data)
    y = values - values.mean()
    mean = posterior(states, rho=rho, prior_precision=tau_b, data_precision=1 - tau_b, data=y).mean
    reach, most = float(abs(y).max()), int(abs(y - mean).argmax())
    return Frame(
        [
            *(
                field_picture(title, states, shown, scale="diverging", limits=(-reach, reach))
                for title, shown in (("Data y", y), ("Posterior mean of b", mean))
            ),
            Note(
                f"{states.ids[most]} moves most, from {number(y[most], 3)} to "
                f"{number(mean[most], 3)}. "
                f"{mean.std() / y.std():.0%} of the spread is left."
            ),
        ],
        {"sites": states.ids, "data": y, "mean": mean},
        {"id": states.ids, "data": y, "mean": mean},
    )
