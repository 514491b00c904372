from collections.abc import Iterator
from typing import Annotated

import numpy as np

from chapters.birth.fit_report import figure
from chapters.birth.samples import GOTO, twelve
from chapters.controls import Slider
from chapters.figures import Curves, Frame, Guide, Note, Series
from chapters.labs import Animation, lab
from engine.birth import fit
from engine.birth.hidden import HiddenTimes
from engine.birth.quadrature import make_rule
from engine.birth.search import summit_between
from engine.birth.subsets import ProjectedLikelihood

_SIZES = np.unique(np.geomspace(8, 4000, 28).astype(int)).tolist()
_STRENGTHS = np.linspace(-4, 10, 29)


@lab(animation=Animation(per_second=4, still=len(_SIZES) - 1))
def closing_in(
    rng: np.random.Generator,
    centre: Annotated[
        float, Slider("θ₀", "The strength at which times are drawn", -4, 10, 0.5)
    ] = 0,
) -> Iterator[Frame]:
    """Twelve positions. The Monte Carlo curve meets the exact one as the draws pile up."""
    pattern = twelve().without_times()
    exact = ProjectedLikelihood(pattern, GOTO, make_rule(pattern, GOTO))
    truth, best = (
        np.array([exact(s) for s in _STRENGTHS]) - exact(centre),
        fit(pattern).model.strength,
    )
    everything = HiddenTimes(pattern, GOTO).draw(centre, _SIZES[-1], burn_in=50, rng=rng)
    for size in _SIZES:
        draws = everything.first(size)
        curve = [draws.log_likelihood_ratio(s) for s in _STRENGTHS]
        shares = [draws.weight_ess(s) / size for s in _STRENGTHS]
        top = summit_between(draws.log_likelihood_ratio, _STRENGTHS[0], _STRENGTHS[-1])
        error, mark = draws.slope(top).peak_error, [Guide("x", centre, "θ₀")]
        curves = Curves(
            f"ℓ(θ) − ℓ(θ₀), {size:,} draws",
            [
                Series("exact", _STRENGTHS, truth, "dashed"),
                Series("Monte Carlo", _STRENGTHS, curve),
            ],
            "strength",
            y_range=(truth.max() - 6, truth.max() + 1),
            guides=mark,
        )
        weights = Curves(
            "Share of draws that count",
            [Series("", _STRENGTHS, shares)],
            "strength",
            y_range=(0, 1),
            guides=mark,
        )
        note = (
            f"The top is at {figure(top)}, with Monte Carlo error {figure(error, 2)}. "
            f"Exactly, it is at {figure(best)}."
        )
        yield Frame(
            [curves, weights, Note(note)],
            {"draws": size, "estimate": top, "monte_carlo_error": error, "exact": best},
            {"strength": _STRENGTHS, "exact": truth, "monte_carlo": curve, "weight_share": shares},
        )
