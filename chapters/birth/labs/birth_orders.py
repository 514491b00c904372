from typing import Annotated

import numpy as np

from chapters.birth.samples import LINE
from chapters.controls import Slider
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.labs import lab
from engine.birth import BirthModel, Pattern, log_likelihood
from engine.birth.subsets import rank_chances

_CLUSTER, _OFFSET = [1.0, 1.3, 1.6], 0.5
_STRENGTHS = np.linspace(-1, 2, 31)


@lab()
def birth_orders(
    strength: Annotated[float, Slider("θ", "The strength; the offset is 0.5", -1, 2, 0.05)] = 0.5,
    place: Annotated[float, Slider("D", "The place of the fourth point", 0, 5, 0.1)] = 4.0,
) -> Frame:
    """Four births on [0, 5]: A, B and C at 1, 1.3 and 1.6, and D. In which order did they come?"""
    pattern = Pattern.of([*_CLUSTER, place], window=LINE, horizon=None)
    chances = rank_chances(pattern, BirthModel(strength, offset=_OFFSET))
    heights = [log_likelihood(pattern, BirthModel(s, offset=_OFFSET)) for s in _STRENGTHS]
    ranks = Curves(
        "When was D born?",
        [Series("", np.arange(1, 5), chances[3], "bars")],
        "1st to 4th",
        "chance",
        y_range=(0, max(0.6, chances[3].max())),
        guides=[Guide("y", 0.25, "even")],
    )
    curve = Curves(
        "Log-likelihood",
        [Series("", _STRENGTHS, heights)],
        "strength",
        y_range=(max(heights) - 5, max(heights) + 0.5),
        guides=[Guide("x", strength, "θ")],
    )
    first, *_, last = chances[3]
    note = f"Over the 24 orders, D is first with chance {first:.2f}, and last with {last:.2f}."
    return Frame(
        [ranks, curve, Note(note)],
        {"chances": dict(zip("ABCD", chances, strict=True))},
        {"strength": _STRENGTHS, "log_likelihood": heights},
    )
