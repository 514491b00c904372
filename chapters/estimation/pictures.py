"""Pictures and words that the chapter's labs, experiments and command share."""

import math
from collections.abc import Generator, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from chapters.fields import field_picture
from chapters.figures import Curves, Figure, Frame, Guide, Note, Picture, Range, Series
from engine.arrays import Floats
from engine.estimation import Estimate, Fit
from engine.estimation.results import DROP, T, Work
from engine.wording import fixed

SYMBOLS = {
    "alpha": "α",
    "mu": "μ",
    "beta": "β",
    "rho": "ρ",
    "lambda": "λ",
    "phi": "φ",
    "sigma2": "σ²",
}
METHOD_NAMES = {
    "ml": "exact likelihood",
    "pseudo": "pseudo-likelihood",
    "coding": "coding",
    "mc-newton": "Monte Carlo Newton-Raphson",
    "mc-likelihood": "Monte Carlo likelihood",
    "abc": "rejection ABC",
    "abc-chain": "Marjoram's ABC chain",
    "auxiliary": "Møller's auxiliary variable",
    "exchange": "the exchange algorithm",
}
CUT = Guide("y", -DROP, "95%")


def dependence_name(fit: Fit) -> str | None:
    return next((n for n in ("beta", "rho", "lambda", "phi") if n in fit.parameters), None)


def decimals_for(estimate: Estimate) -> int:
    """Enough for three figures of the standard error."""
    size = estimate.se if estimate.se > 0 else abs(estimate.estimate) / 10
    return max(0, 2 - math.floor(math.log10(size))) if 0 < size < math.inf else 3


def figure(value: float, decimals: int) -> str:
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
    return fixed(value, decimals) if decimals <= 8 else f"{value:.3e}".replace("-", "−")


def span(interval: Range, decimals: int) -> str:
    return " to ".join(figure(end, decimals) for end in interval)


def p_words(p_value: float) -> str:
    return "p < 0.0001" if p_value < 1e-4 else f"p = {p_value:.2g}"


def histogram(label: str, values: Floats, *, limits: Range | None = None, bins: int = 24) -> Series:
    """Scaled as a density."""
    counts, edges = np.histogram(values, bins, limits)
    heights = counts / (max(len(values), 1) * (edges[1] - edges[0]))
    return Series(label, (edges[:-1] + edges[1:]) / 2, heights, "bars")


def bell(x: Floats, mean: float, sd: float) -> Floats:
    return np.exp(-(((x - mean) / sd) ** 2) / 2) / (sd * math.sqrt(2 * math.pi))


def hills(
    title: str,
    curves: Mapping[str, tuple[ArrayLike, ArrayLike]],
    symbol: str,
    *guides: Guide,
    depth: float = 6.0,
) -> Curves:
    """Log-likelihoods, each less its own maximum, with the level that cuts off 95% intervals."""
    series = [Series(label, x, np.asarray(y) - np.nanmax(y)) for label, (x, y) in curves.items()]
    return Curves(title, series, symbol, y_range=(-depth, 0.3), guides=[CUT, *guides])


def residual_map(fit: Fit, title: str = "Residuals") -> Picture:
    reach = min(3.0, float(np.nanmax(np.abs(fit.residuals))))
    return field_picture(title, fit.graph, fit.residuals, scale="diverging", limits=(-reach, reach))


def meanwhile(
    work: Work[T], figures: Sequence[Figure] | str, stage: tuple[int, int] = (0, 1)
) -> Generator[Frame, None, T]:
    """Show these figures, or these words, as stage k of n goes on."""
    shown = [Note(figures)] if isinstance(figures, str) else figures
    while True:
        try:
            yield Frame(shown, progress=(stage[0] + next(work)) / stage[1])
        except StopIteration as stop:
            result: T = stop.value
            return result
