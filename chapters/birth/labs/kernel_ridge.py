from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.birth.samples import LINE
from chapters.controls import Count, Slider
from chapters.figures import Curves, Frame, HeatMap, Note, Series
from chapters.labs import lab
from engine.arrays import Floats
from engine.birth import BirthModel, simulate
from engine.birth.quadrature import make_rule
from engine.birth.shape import Surface

_POWERS, _LOG_OFFSETS = np.linspace(0.5, 6, 12), np.linspace(-1.25, 1.25, 21)
# Half the 95% and 99.99% points of χ² on two degrees of freedom.
_DROPS = (3.0, 9.21)
_BANDS = {0: "95%", 1: "doubtful", 2: "out"}


@lab(examples={"Goto": {"offset": 5.0, "births": 40}, "local": {"offset": 0.3, "births": 200}})
def kernel_ridge(
    rng: np.random.Generator,
    offset: Annotated[float, Slider("C", "The true offset", 0.1, 5, 0.1)] = 5.0,
    births: Annotated[int, Count("births", "How many births are seen", 20, 200, 10)] = 40,
) -> Iterator[Frame]:
    """The likelihood of the power and the offset, each pair at its best strength."""
    # The strength is set so that the rate grows by a similar factor whatever the controls say.
    strength = (1.6 + births / 150) / births * offset * (offset + 2.5) * 0.8
    truth = BirthModel(strength, offset=offset)
    pattern = simulate(truth, window=LINE, horizon=None, cap=births, rng=rng).pattern
    rule = make_rule(pattern, truth, 200, rough=True)
    surface = Surface(pattern, truth, rule, ("power", "offset"))
    heights = np.full((len(_LOG_OFFSETS), len(_POWERS)), np.nan)
    for row, log_offset in enumerate(_LOG_OFFSETS * np.log(10)):
        heights[row] = [surface.height((np.log(power), log_offset)) for power in _POWERS]
        done = (row + 1) / len(heights)
        if row % 3 < 2:
            continue
        bands = np.where(
            np.isnan(heights), np.nan, np.digitize(np.nanmax(heights) - heights, _DROPS)
        )
        share = float(np.mean(bands == 0))
        picture = HeatMap(
            "Which kernels fit?",
            _LOG_OFFSETS,
            _POWERS,
            bands,
            "log₁₀ offset",
            "power",
            categories=_BANDS,
            points=[(np.log10(offset), 2.0)],
        )
        note = f"The mark is the truth. The data allow {share:.0%} of these kernels."
        yield Frame(
            [picture, _shapes(truth, bands), Note(note)],
            {"allowed": share, "strength": strength, "log_likelihood": heights},
            progress=done if done < 1 else None,
        )


def _shapes(truth: BirthModel, bands: Floats) -> Curves:
    """Some of the kernels in the 95% region, from the sharpest to the broadest."""
    rows, columns = np.nonzero(bands == 0)
    powers, offsets = _POWERS[columns], 10 ** _LOG_OFFSETS[rows]
    chosen = np.argsort(powers / offsets)[np.linspace(0, len(rows) - 1, 4).astype(int)]
    distances = np.append(np.linspace(0, 3, 61), np.nan)
    models = [truth, *(BirthModel(0, power=powers[k], offset=offsets[k]) for k in chosen)]
    true, *others = (model.kernel(distances) / model.kernel(0) for model in models)
    series = [
        Series("allowed", np.tile(distances, len(others)), np.ravel(others), muted=True),
        Series("true", distances, true),
    ]
    return Curves("Kernels, scaled to start at 1", series, "distance", y_range=(0, 1))
