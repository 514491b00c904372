"""What an auto-model requires of its settings, and of the fields that it is shown."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.auto_models.families import Binomial, Family, Normal, Poisson, Spin, TruncatedPoisson
from engine.errors import InputError
from engine.gmrf.validation import check_beta, check_scale, one_for_each_site
from engine.graphs import lattice
from engine.wording import listed, number

if TYPE_CHECKING:
    from engine.auto_models.model import AutoModel

NAMES = ("ising", "autologistic", "autobinomial", "autopoisson", "autonormal")
RESERVED = ("alpha", "mu", "beta", "beta_row", "beta_column", "sigma2")
LARGEST_COUNT = 10**9
_OWNERS = {"trials": "autobinomial", "truncate": "autopoisson", "sigma2": "autonormal"}


def chosen_family(model: AutoModel) -> Family:
    if model.name not in NAMES:
        choices = listed(NAMES, conjunction="or")
        raise InputError(f"There is no auto-model '{model.name}'. Choose {choices}.")
    for option, owner in _OWNERS.items():
        if getattr(model, option) is not None and model.name != owner:
            raise InputError(f"{model.name} has no use for {option}, which belongs to {owner}.")
    size = model.graph.n_sites
    if model.name == "ising":
        if model.centered:
            raise InputError("The spins ±1 need no centring. Leave it out, or use autologistic.")
        return Spin()
    if model.name == "autologistic":
        return Binomial(np.ones(size, dtype=np.int64))
    if model.name == "autobinomial":
        if model.trials is None:
            raise InputError("autobinomial needs the number of trials, as in --trials 5.")
        trials = one_for_each_site("The number of trials", model.trials, size)
        _check_counts("The number of trials", trials, least=0 if trials.any() else 1)
        return Binomial(trials.astype(np.int64))
    if model.name == "autopoisson":
        if model.truncate is None:
            return Poisson()
        _check_counts("The largest count", np.array([float(model.truncate)]), least=1)
        return TruncatedPoisson(int(model.truncate))
    sigma2 = 1.0 if model.sigma2 is None else model.sigma2
    check_scale("σ²", sigma2)
    return Normal(float(sigma2))


def _check_counts(what: str, values: Floats, *, least: int) -> None:
    fine = (values >= least) & (values <= LARGEST_COUNT) & (values == np.floor(values))
    if not fine.all():
        raise InputError(
            f"{what} cannot be {values[~fine][0]:g}. Give a whole number from {least} to a billion."
        )


def check_settings(model: AutoModel) -> None:
    if len(model.betas) != 1:
        shape = model.graph.lattice
        if len(model.betas) != 2:
            raise InputError("Give one β, or two: one along rows and one down columns.")
        if shape is None or shape.order != 1 or min(shape.rows, shape.columns) < 2:
            raise InputError(
                "Separate row and column β need a first-order lattice with rows and columns, such "
                "as grid:10x10. On this graph give one β."
            )
    if clash := [name for name in model.covariates if name in RESERVED]:
        raise InputError(f"A covariate cannot be called {clash[0]}, like a parameter. Rename it.")
    if stray := [name for name in model.coefficients if name not in model.covariates]:
        raise InputError(f"There is a coefficient for '{stray[0]}', but no such covariate.")
    for name, value in model.parameters.items():
        if not abs(value) <= 1e100:
            raise InputError(f"{name} is {value:g}. Give a finite number, no larger than 1e100.")


def check_joint(model: AutoModel) -> None:
    if model.name == "autonormal":
        _check_normal_joint(model)
    elif model.name == "autopoisson" and model.truncate is None:
        if model.graph.n_edges and max(model.betas) > 0:
            raise InputError(
                f"An auto-Poisson with β = {number(max(model.betas))} has no joint law: with any "
                "β > 0 its weights add up to infinity. Use β ≤ 0, or cap the counts with "
                "--truncate M."
            )
        if (top := model.site_terms.max()) > np.log(LARGEST_COUNT):
            raise InputError(
                f"A count whose neighbours are zero would have the mean exp({number(top)}), which "
                "is over a billion. α is the logarithm of a mean: lower it."
            )


def _check_normal_joint(model: AutoModel) -> None:
    if len(model.betas) == 1:
        return check_beta(model.graph, model.betas[0])
    shape = model.graph.lattice
    assert shape is not None
    lines = [
        lattice(1, length, boundary="cylinder" if wraps else "grid").adjacency_eigenvalues
        for length, wraps in zip((shape.columns, shape.rows), shape.wraps[::-1], strict=True)
    ]
    largest = sum((beta * line).max() for beta, line in zip(model.betas, lines, strict=True))
    if largest >= 1 - 1e-11:
        raise InputError(
            f"With these two β the matrix of couplings has the eigenvalue {number(largest)}, and "
            "an autonormal needs all below 1. |β_row| + |β_column| < 1/2 is always safe."
        )
    return None


def checked_fields(model: AutoModel, values: ArrayLike) -> Floats:
    """One field or several, with sites along the last axis. A lattice may keep its shape."""
    fields, graph = np.asarray(values, dtype=np.float64), model.graph
    shape = graph.lattice
    if shape and shape.rows > 1 and fields.shape[-2:] == (shape.rows, shape.columns):
        fields = fields.reshape(*fields.shape[:-2], -1)
    if fields.shape[-1:] != (graph.n_sites,):
        raise InputError(
            f"A field needs one value for each of the {graph.n_sites:,} sites, and this array has "
            f"the shape {fields.shape}."
        )
    if not (allowed := model.family.allows(fields)).all():
        where = tuple(np.argwhere(~allowed)[0])
        raise InputError(
            f"Site {graph.ids[where[-1]]} has the value {fields[where]:g}, and in {model.name} "
            f"each value is {model.family.support}."
        )
    return fields
