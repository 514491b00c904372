"""What the exact methods share: a model's finite table of values, and the form of an answer."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.arrays import Floats, Integers
from engine.auto_models.families import Discrete
from engine.auto_models.model import AutoModel
from engine.errors import InputError

# Called now and then with the share of the work that is done.
Progress = Callable[[float], None] | None


class Sums(NamedTuple):
    """log Z, with the mean and covariance of the statistics if they were asked for."""

    log_z: float
    mean: Floats | None = None
    covariance: Floats | None = None


def levels(model: AutoModel) -> Integers:
    """The values to sum over. With β ≤ 0, no count's mean exceeds that with its neighbours at 0."""
    if not isinstance(model.family, Discrete):
        raise InputError(f"{model.name} has no table of values to sum over: it is continuous.")
    return model.family.levels(model.site_terms)


def level_count(model: AutoModel) -> int:
    """How many `levels` there are, roughly if they are too many to list."""
    if model.is_binary:
        return 2
    if model.name == "autopoisson" and model.truncate is None:
        top = float(np.exp(model.site_terms.max()))
        return len(levels(model)) if top < 1e6 else int(top)
    return int(model.truncate or np.max(np.asarray(model.trials))) + 1


def site_log_weights(model: AutoModel, values: Integers) -> Floats:
    """αᵢx + log base(x): a row a site, a column a value."""
    column = values[:, None].astype(np.float64)
    return np.ascontiguousarray((column * model.site_terms + model.family.log_base(column)).T)
