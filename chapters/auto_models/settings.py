"""Controls and pieces of figures that this chapter's labs share."""

from typing import Annotated

from chapters.controls import Choice, Slider
from chapters.figures import Series
from engine.auto_models import AutoModel, exact_method
from engine.auto_models.exact import transfer_work
from engine.errors import InputError

Alpha = Annotated[float, Slider("α", "The intercept of the natural parameter", -3, 3, 0.05)]
Beta = Annotated[float, Slider("β", "The weight of the neighbours' sum", -1, 1)]
CountBeta = Annotated[float, Slider("β", "The weight of the other site's count", -0.5, 2.2)]
BinaryModel = Annotated[str, Choice("model", "Values ±1, or 0 and 1", ("ising", "autologistic"))]


def dot(x: float, y: float) -> Series:
    """The place on a curve that the controls have picked."""
    return Series("", [x], [y], "points")


def check_quick(model: AutoModel, most_work: float) -> None:
    """A lab cannot be interrupted in the middle of a sum, as the command can."""
    if exact_method(model) == "transfer" and transfer_work(model) > most_work:
        raise InputError(
            "This sum is within reach, but too slow for a lab. Choose a narrower graph, or run "
            "`mrf partition` with these settings."
        )
