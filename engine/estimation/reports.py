"""The part of an auto-model's `Fit` that every method fills in alike."""

from collections.abc import Mapping, Sequence

import numpy as np

from engine.arrays import Floats
from engine.estimation.conditionals import Conditionals
from engine.estimation.moran import moran_if_any
from engine.estimation.results import Estimate, Fit


def auto_fit(
    terms: Conditionals,
    theta: Floats,
    estimates: Mapping[str, Estimate],
    *,
    method: str,
    se_kind: str,
    draws: Floats | None = None,
    notes: Sequence[str] = (),
) -> Fit:
    """`draws` are values of θ, as rows."""
    problem = terms.problem
    parameters, covariates = problem.split(estimates)
    design = problem.scaled.columns if problem.has_intercept else np.ones((len(terms.values), 1))
    plain = terms.pearson(np.append(terms.independent, [1.0] * problem.normal))
    columns = () if draws is None else problem.in_units(draws).T
    return Fit(
        model=problem.name,
        method=method,
        graph=problem.graph,
        sites=int(problem.used.sum()),
        parameters=parameters,
        covariates=covariates,
        se_kind=se_kind,
        residuals=terms.pearson(theta),
        moran=moran_if_any(problem.graph, plain, design),
        draws=dict(zip(problem.names, columns, strict=False)),
        notes=(*problem.notes, *notes, *_field_notes(terms, theta)),
    )


def _field_notes(terms: Conditionals, theta: Floats) -> list[str]:
    """A score test of an Ising α that was held at 0, since β would take the blame for it."""
    problem = terms.problem
    if problem.has_intercept:
        return []
    gaps = (terms.values - problem.family.mean(terms.natural(theta)[0])) * terms.sites
    variance = max(gaps @ (gaps + problem.graph.adjacency @ gaps), gaps @ gaps / 4)
    if gaps.sum() ** 2 < 16 * variance:
        return []
    return [
        f"α is held at 0, but {np.mean(terms.values[terms.sites] > 0):.0%} of the spins are 1, "
        "which β alone does not explain. Add --field to estimate α too."
    ]


def poisson_boundary_note(wanted: float | None) -> str:
    size = "β > 0" if wanted is None else f"β = {wanted:.3g}"
    return (
        f"β is on the boundary, at 0. The counts cluster and ask for {size}, but an auto-Poisson "
        "with β > 0 has no joint law. The other estimates are those of independent counts, and "
        "their errors are too small. Cap the counts with --truncate M, or fit autobinomial."
    )
