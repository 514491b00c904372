"""Exact log Z and moments, by whichever method suits the model."""

import math
from dataclasses import dataclass

from engine.arrays import Floats
from engine.auto_models import closed_forms, enumeration, kaufman, trace, transfer
from engine.auto_models.model import AutoModel
from engine.auto_models.terms import Progress, Sums, level_count
from engine.errors import InputError
from engine.wording import listed

METHODS = ("enumeration", "transfer", "kaufman", "independence", "determinant")
_FEW_FIELDS = 2**16
# Table entries times values times sites: about a minute.
_MOST_WORK = 1e11
_REACH = {
    "enumeration": "about a million fields, as on 20 binary sites",
    "transfer": "binary grids up to 20 rows, cylinders and tori up to 10, and maps as narrow",
    "kaufman": "the Ising model with α = 0 on a first-order torus, from 3x3 up",
    "independence": "discrete models with β = 0",
    "determinant": "the autonormal",
}


@dataclass(frozen=True)
class Partition:
    """log Σₓ exp(H(x)), for the model's `potential` H, and the method that gave it."""

    log_z: float
    method: str


@dataclass(frozen=True, eq=False)
class Moments(Partition):
    """The mean and covariance of the model's `statistics`: the derivatives of log Z."""

    names: tuple[str, ...]
    mean: Floats
    covariance: Floats


def partition(
    model: AutoModel, *, method: str | None = None, progress: Progress = None
) -> Partition:
    """The exact log Z, or at once an `InputError` that says what would work.

    `method` is enumeration, transfer, kaufman, independence or determinant; by default, the
    quickest that applies. `progress` is called with the share done.

    >>> from engine.graphs import load_graph
    >>> found = partition(AutoModel("ising", load_graph("torus:64x64"), beta=0.3))
    >>> round(found.log_z, 6), found.method
    (3238.129955, 'kaufman')
    """
    method = _settled(model, method)
    return Partition(_sums(model, method, False, progress).log_z, method)


def moments(model: AutoModel, *, method: str | None = None, progress: Progress = None) -> Moments:
    """As `partition`, with the exact mean and covariance of the sufficient statistics.

    Kaufman's formula has no field in it, so it leaves the variance of Σxᵢ as NaN, and for an
    autologistic the whole covariance. An autonormal is limited to 3,000 sites.

    >>> from engine.graphs import load_graph
    >>> torus = load_graph("torus:64x64")
    >>> round(float(moments(AutoModel("ising", torus, beta=0.44)).mean[1]) / torus.n_edges, 6)
    0.708061
    """
    method = _settled(model, method)
    log_z, mean, covariance = _sums(model, method, True, progress)
    assert mean is not None and covariance is not None
    return Moments(log_z, method, model.statistic_names, mean, covariance)


def exact_method(model: AutoModel) -> str | None:
    """The method that `partition` would use, or None if there is none or no joint law.

    It can depend on the parameters: any graph is easy at β = 0, and a torus at α = 0.

    >>> from engine.graphs import lattice
    >>> [exact_method(AutoModel("ising", lattice(n, 30), beta=0.3)) for n in (20, 21)]
    ['transfer', None]
    """
    if not model.has_joint:
        return None
    if model.name == "autonormal":
        return "determinant"
    if enumeration.log2_fields(model) <= math.log2(_FEW_FIELDS):
        return "enumeration"
    preferred = ("independence", "kaufman", "transfer", "enumeration")
    return next((method for method in preferred if _applies(model, method)), None)


def transfer_work(model: AutoModel) -> float:
    """The multiplications that the site-by-site recursion needs; ∞ if its table is too large."""
    values = level_count(model)
    bits = transfer.narrow_ordering(model.graph).width * math.log2(values)
    fits = bits <= math.log2(transfer.MOST_STATES) and values * model.graph.n_sites <= 2e7
    return (2**bits + values) * values * model.graph.n_sites if fits else math.inf


def _applies(model: AutoModel, method: str) -> bool:
    if model.name == "autonormal" or method == "determinant":
        return model.name == "autonormal" and method == "determinant"
    if method == "enumeration":
        return enumeration.log2_fields(model) <= math.log2(enumeration.MOST_FIELDS)
    if method == "independence":
        return not (any(model.betas) and model.graph.n_edges)
    if method == "kaufman":
        return kaufman.applies(model)
    return trace.columns_of(model) is not None or _recursion_applies(model)


def _recursion_applies(model: AutoModel) -> bool:
    fits = level_count(model) <= 2**12 and transfer_work(model) <= _MOST_WORK
    return fits and transfer.stays_in_range(model)


def _settled(model: AutoModel, method: str | None) -> str:
    model.check_joint()
    if method is None:
        if (found := exact_method(model)) is None:
            raise InputError(_refusal(model))
        return found
    if method not in METHODS:
        choices = listed(METHODS, conjunction="or")
        raise InputError(f"There is no exact method '{method}'. Choose {choices}.")
    if not _applies(model, method):
        other = exact_method(model)
        remedy = f"Here {other} would work." if other else "No exact method reaches this model."
        raise InputError(f"The method {method} is for {_REACH[method]}. {remedy}")
    return method


def _refusal(model: AutoModel) -> str:
    values, shape = level_count(model), model.graph.lattice
    width = transfer.narrow_ordering(model.graph).width
    widest = int(math.log2(transfer.MOST_STATES) / math.log2(values))
    if width > widest or values > 2**12:
        cause = f"summing site by site would need a table of {values}^{width} entries"
    elif transfer_work(model) > _MOST_WORK:
        cause = "summing site by site would take many minutes"
    else:
        return "β is so far from 0 that the sums would underflow. Bring it nearer to 0."
    if shape and shape.boundary == "torus" and shape.order == 1 and model.name == "ising":
        remedy = "Kaufman's formula takes a torus of any size if α = 0, without covariates"
    elif model.is_binary:
        remedy = (
            "Exact answers reach any graph of 20 sites, grids of up to 20 rows, cylinders and "
            "tori of up to 10, and the Ising torus of any size with α = 0"
        )
    elif widest > 1:
        remedy = f"With {values:,} values a site, grids of up to {widest} rows are within reach"
    else:
        remedy = "Fewer values a site (--trials, --truncate or a lower α) would help"
    return (
        f"No exact method reaches this model: {cause}. {remedy}. For moments here, draw fields "
        "with `mrf simulate`."
    )


def _sums(model: AutoModel, method: str, with_moments: bool, progress: Progress) -> Sums:
    if method == "transfer":
        ring = trace.columns_of(model)
        if ring is not None:
            # Matrix products do some fifty multiplications in the time of the recursion's one.
            trace_work = level_count(model) ** (3 * ring.shape[1]) * math.log2(len(ring)) / 50
            if trace_work < transfer_work(model) or not _recursion_applies(model):
                return trace.trace_sums(model, with_moments=with_moments)
        return transfer.transfer_sums(model, with_moments=with_moments, progress=progress)
    return {
        "enumeration": enumeration.enumerated_sums,
        "kaufman": kaufman.kaufman_sums,
        "independence": closed_forms.independent_sums,
        "determinant": closed_forms.normal_sums,
    }[method](model, with_moments=with_moments)
