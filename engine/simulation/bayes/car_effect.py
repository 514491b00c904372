"""Fixed coefficients plus a CAR effect, and the Gibbs sampler of Krainski (2008), §3.3."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import eye_array
from scipy.special import expit, logit

from engine.arrays import Floats, RandomSource
from engine.errors import InputError
from engine.formats.remarks import quoted, remark
from engine.gmrf import car
from engine.gmrf.factor import Cholesky
from engine.graphs import Graph
from engine.simulation.bayes.observations import observe
from engine.simulation.bayes.priors import VariancePrior, checked_variance, dimension, draw_variance

_MOST_SITES_TO_LEARN_RHO = 4_000
_STEP_IN_LOGIT_RHO = 1.5


class CarEffectModel:
    """y = Xβ + b + N(0, σ²I), where b is a CAR of precision (D − ρA)/W.

    Krainski's precisions are τ_y = 1/σ² and τ_b = 1/W, and his Gamma(a, rate b) for τ_y is
    IG(a, b) for σ². He fixes `rho` and `w`. If they are left out, ρ is uniform on (0, 1) and W has
    `prior_w`. β is N(`prior_mean`, `prior_covariance`), or flat without the latter. An island's
    effect is N(0, W). Missing values and default priors are as in `VaryingModel`.

    >>> from engine.graphs import band
    >>> CarEffectModel(band(4, 2), [1, 2, 4, 3], covariates={"x": [0, 1, 2, 3]}).data.names
    ('intercept', 'x')
    """

    def __init__(
        self,
        graph: Graph,
        response: ArrayLike,
        *,
        covariates: Mapping[str, ArrayLike] | None = None,
        rho: float | None = None,
        w: float | None = None,
        prior_sigma2: VariancePrior | None = None,
        prior_w: VariancePrior | None = None,
        prior_mean: ArrayLike = 0.0,
        prior_covariance: ArrayLike | None = None,
    ) -> None:
        self.graph, self.data, self.rho = graph, observe(graph, response, covariates), rho
        self.w = None if w is None else float(checked_variance("W", w))
        weak = VariancePrior(2, self.data.least_squares()[1] / 2)
        self.prior_sigma2, self.prior_w = prior_sigma2 or weak, prior_w or weak
        if dimension(self.prior_sigma2.scale) != 1 or dimension(self.prior_w.scale) != 1:
            raise InputError("Here σ² and W are numbers. Give each prior a number as its scale.")
        if rho is not None:
            car(graph, rho=rho, islands="keep")
        elif graph.n_sites > _MOST_SITES_TO_LEARN_RHO:
            raise InputError(
                f"ρ can be learnt on up to {_MOST_SITES_TO_LEARN_RHO:,} sites, and this graph has "
                f"{graph.n_sites:,}. Fix it with --rho."
            )
        if graph.islands:
            remark(f"No neighbours at {quoted(graph.islands)}: the effect there is N(0, W).")
        size = len(self.data.names)
        self.prior_precision = _prior_precision(prior_covariance, size)
        mean = np.asarray(prior_mean, dtype=np.float64)
        if mean.shape not in ((), (size,)) or not np.isfinite(mean).all():
            raise InputError(f"Give one prior mean, or {size}: the intercept's comes first.")
        self.prior_mean = np.broadcast_to(mean, size)


def _prior_precision(covariance: ArrayLike | None, size: int) -> Floats:
    if covariance is None:
        return np.zeros((size, size))
    checked = checked_variance("The coefficients' prior variance", covariance)
    if dimension(checked) not in (1, size):
        raise InputError(f"Give one prior variance, or a {size}×{size} matrix.")
    return np.asarray(np.eye(size) / checked if dimension(checked) == 1 else np.linalg.inv(checked))


class CarEffectChain:
    """Draws b, β and σ² from their full conditionals, then W and ρ unless they are fixed.

    The start is scattered about the least-squares fit, so that chains can be compared.
    """

    acceptance = None

    def __init__(self, model: CarEffectModel, *, rng: RandomSource = None) -> None:
        self._model, self._rng = model, np.random.default_rng(rng)
        graph, data = model.graph, model.data
        self._beta, variance = data.least_squares()
        self._beta[0] += math.sqrt(variance) * self._rng.uniform(-1, 1)
        self._sigma2, w = (variance / 2 * 3 ** self._rng.uniform(-1, 1, 2)).tolist()
        self._w = model.w or w
        self._rho = self._rng.uniform(0.1, 0.9) if model.rho is None else model.rho
        self._counts, self._gram = np.maximum(graph.degrees, 1), data.x.T @ data.x
        self._precision = (
            eye_array(graph.n_sites) * (graph.degrees.max() + 1) - graph.adjacency
        ).tocsr()
        self._factor = Cholesky(self._precision)
        self._diagonal = self._precision.data > 0
        self._effect = np.zeros(graph.n_sites)

    @property
    def field(self) -> Floats:
        """The latest effect b, as one column."""
        return self._effect[:, None]

    def advance(self, iterations: int) -> dict[str, Floats]:
        """Run on, and give each iteration's `coefficients`, `sigma2`, and free `W` and `rho`."""
        model, rows = self._model, []
        for _ in range(iterations):
            self._draw_effect()
            self._draw_coefficients()
            residuals = (model.data.y - model.data.x @ self._beta - self._effect)[model.data.seen]
            self._sigma2 = self._conjugate(
                model.prior_sigma2, len(residuals), float(residuals @ residuals)
            )
            self._draw_w_and_rho()
            rows.append((self._sigma2, self._w, self._rho, *self._beta))
        table = np.array(rows)
        free = {"sigma2": True, "W": model.w is None, "rho": model.rho is None}
        traces = {name: table[:, at] for at, name in enumerate(free) if free[name]}
        return {**traces, "coefficients": table[:, 3:]}

    def _draw_effect(self) -> None:
        """N(C⁻¹(y − Xβ)/σ², C⁻¹), with C = I/σ² + (D − ρA)/W."""
        data = self._model.data
        self._precision.data[:] = -self._rho / self._w
        self._precision.data[self._diagonal] = self._counts / self._w + data.seen / self._sigma2
        factor = self._factor.refactor(self._precision)
        mean = factor.solve((data.y - data.x @ self._beta) / self._sigma2)
        self._effect = mean + factor.draw(rng=self._rng)

    def _draw_coefficients(self) -> None:
        """Precision V⁻¹ + XᵀX/σ², and mean its inverse times V⁻¹m + Xᵀ(y − b)/σ²."""
        model, data = self._model, self._model.data
        root = np.linalg.cholesky(model.prior_precision + self._gram / self._sigma2)
        pull = (
            model.prior_precision @ model.prior_mean
            + data.x.T @ (data.y - self._effect) / self._sigma2
        )
        noise = self._rng.standard_normal(len(root))
        self._beta[:] = np.linalg.solve(root.T, np.linalg.solve(root, pull) + noise)

    def _draw_w_and_rho(self) -> None:
        model, effect = self._model, self._effect
        own = float(self._counts @ effect**2)
        shared = float(effect @ np.asarray(model.graph.adjacency @ effect))
        if model.w is None:
            self._w = self._conjugate(model.prior_w, len(effect), own - self._rho * shared)
        if model.rho is None:

            def log_density(rho: float) -> float:
                """Of logit ρ, hence the last term."""
                determinant = np.log1p(-rho * model.graph.weight_eigenvalues).sum()
                return float((determinant + rho * shared / self._w) / 2 + math.log(rho * (1 - rho)))

            proposal = float(expit(logit(self._rho) + _STEP_IN_LOGIT_RHO * self._rng.normal()))
            threshold = log_density(self._rho) - self._rng.standard_exponential()
            if 0 < proposal < 1 - 1e-12 and log_density(proposal) > threshold:
                self._rho = proposal

    def _conjugate(self, prior: VariancePrior, terms: int, squares: float) -> float:
        scale = float(prior.scale + squares / 2)
        return float(draw_variance(prior.shape + terms / 2, scale, self._rng))
