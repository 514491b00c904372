"""Models whose sums need no recursion: independent sites, and the autonormal."""

import numpy as np

from engine.arrays import Floats
from engine.auto_models.model import AutoModel
from engine.auto_models.terms import Sums
from engine.gmrf import GMRF


def independent_sums(model: AutoModel, *, with_moments: bool) -> Sums:
    eta = model.site_terms
    log_z = float(model.family.cumulant(eta).sum())
    if not with_moments:
        return Sums(log_z)
    means, variances = model.family.mean(eta), model.family.variance(eta)
    # About the means, a pair statistic is a linear part plus products that nothing else shares.
    slopes = np.column_stack([model.linear_weights, *_near(model, means)])
    linear = model.linear_weights.shape[1]
    mean = means @ slopes
    mean[linear:] /= 2
    products = [float(variances @ near) / 2 for near in _near(model, variances)]
    covariance = (slopes.T * variances) @ slopes + np.diag([0.0] * linear + products)
    return Sums(log_z, mean, covariance)


def gaussian_log_z(field: GMRF) -> float:
    """log ∫ exp(−(x − μ)ᵀQ(x − μ)/2) dx; for an intrinsic field, over its constrained space."""
    return (field.rank * float(np.log(2 * np.pi)) - field.log_determinant) / 2


def normal_sums(model: AutoModel, *, with_moments: bool) -> Sums:
    """With Σ = Q⁻¹, xᵀBx/2 has mean (tr BΣ + μᵀBμ)/2; two such have tr(BΣCΣ)/2 + μᵀBΣCμ."""
    field = model.normal_field
    log_z = gaussian_log_z(field)
    if not with_moments:
        return Sums(log_z)
    sigma, mu, linear = field.covariance_matrix(), field.mean, model.linear_weights.shape[1]
    forms = [*_near(model, sigma), 2 * sigma]
    slopes = np.column_stack([model.linear_weights, *_near(model, mu), 2 * mu])
    mean = mu @ slopes
    mean[linear:] = (mean[linear:] + [np.trace(form) for form in forms]) / 2
    covariance = slopes.T @ sigma @ slopes
    covariance[linear:, linear:] += [
        [(one * other.T).sum() / 2 for one in forms] for other in forms
    ]
    return Sums(log_z, mean, covariance)


def _near(model: AutoModel, values: Floats) -> list[Floats]:
    return [np.asarray(edges @ values) for edges in model.adjacencies]
