"""An exact log Z, with the moments if wanted, as `mrf partition` and its lab show it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from chapters.auto_models.chosen_model import ChosenModel
from chapters.figures import Figure, Frame, Note, Table, Verdict
from engine.auto_models import AutoModel, Moments, Partition, moments, partition
from engine.auto_models.closed_forms import gaussian_log_z
from engine.auto_models.terms import Progress, level_count
from engine.errors import InputError
from engine.formats.remarks import counted
from engine.gmrf import GMRF, NormalField
from engine.wording import fixed, number

_HOW = {
    "enumeration": "by adding up every field",
    "transfer": "by the transfer recursion",
    "kaufman": "by Kaufman's formula",
    "independence": "as a product over independent sites",
    "determinant": "from the determinant of Q",
}
_MEANINGS = {
    "sum": "Σxᵢ",
    "pairs": "Σxᵢxⱼ over edges",
    "pairs_row": "Σxᵢxⱼ along rows",
    "pairs_column": "Σxᵢxⱼ down columns",
    "squares": "Σxᵢ²",
}


def partition_report(
    model: ChosenModel,
    *,
    method: str | None = None,
    with_moments: bool = False,
    progress: Progress = None,
) -> Frame:
    law, graph = model.law, model.law.graph
    if isinstance(law, AutoModel):
        found = (moments if with_moments else partition)(law, method=method, progress=progress)
    else:
        found = _gaussian(model.name, law, method, with_moments)
    detail = (
        f"{model.title}, on {counted(graph.n_sites, 'site')} and "
        f"{counted(graph.n_edges, 'edge')}.\n"
        f"Z = {exponential(found.log_z)}{_terms(law)}."
    )
    figures: list[Figure] = [
        Verdict("yes", f"log Z = {fixed(found.log_z, 8)}", f"Exact, {_HOW[found.method]}."),
        Note(detail),
    ]
    results = {**model.heading, "log_z": found.log_z, "method": found.method}
    if not (isinstance(found, Moments) and isinstance(law, AutoModel)):
        data: dict[str, ArrayLike] = {"log_z": [found.log_z], "method": [found.method]}
        return Frame([*figures, *model.notes], results, data)
    spreads = np.sqrt(np.maximum(np.diag(found.covariance), 0))
    figures.append(_moment_table(law, found, spreads.tolist()))
    if np.isnan(spreads).any():
        figures.append(Note("A blank needs a derivative in α, which Kaufman's formula lacks."))
    results["moments"] = {"names": found.names, "mean": found.mean, "covariance": found.covariance}
    data = {"statistic": found.names, "mean": found.mean, "sd": spreads}
    return Frame([*figures, *model.notes], results, data)


def exponential(log_value: float) -> str:
    """exp(log_value), which may be far beyond a float."""
    power = log_value / math.log(10)
    if abs(power) < 6:
        return number(math.exp(log_value), 6)
    if abs(power) > 1e11:
        return f"10^({power:.4g})".replace("-", "−")
    # Python's own rounding knows when 9.996 has become 1.00e+01.
    mantissa, carry = f"{10 ** (power % 1):.2e}".split("e")
    raised = str(math.floor(power) + int(carry))
    return f"{mantissa} × 10{raised.translate(str.maketrans('-0123456789', '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'))}"


def _terms(law: AutoModel | NormalField) -> str:
    if isinstance(law, AutoModel) and (law.is_binary or law.truncate):
        size = law.graph.n_sites * math.log(level_count(law))
        return f", a sum of {f'{math.exp(size):,.0f}' if size < 20 else exponential(size)} terms"
    return ""


def _gaussian(name: str, law: NormalField, method: str | None, with_moments: bool) -> Partition:
    if not isinstance(law, GMRF):
        raise InputError(f"{name} is a sum of two fields, with no sparse Q. Try car or icar.")
    if with_moments:
        raise InputError(f"--moments is for the auto-models. For {name}, use `mrf correlation`.")
    if method not in (None, "determinant"):
        raise InputError(f"{name} is Gaussian, so its only method is determinant.")
    return Partition(gaussian_log_z(law), "determinant")


def _moment_table(law: AutoModel, found: Moments, spreads: list[float]) -> Table:
    pairs = [name for name in found.names if name in _MEANINGS and name.startswith("pairs")]
    edges = {
        name: links.nnz // 2
        for name, links in zip(pairs[::-1], law.adjacencies[::-1], strict=False)
    }
    labels = _MEANINGS | {name: f"Σxᵢ × {name}" for name in law.covariates}
    if np.ptp(law.centres) == 0 or law.name == "autonormal":
        labels["near_sum"] = "Σnᵢxᵢ"
    rows = []
    for name, mean, spread in zip(found.names, found.mean.tolist(), spreads, strict=True):
        terms = edges.get(name, law.graph.n_sites)
        rows.append([mean, None if math.isnan(spread) else spread, mean / terms if terms else None])
    return Table(
        "Sufficient statistics",
        ["mean", "sd", "mean a term"],
        rows,
        [labels.get(name, name) for name in found.names],
        decimals=4,
    )
