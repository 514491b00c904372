"""A CAR or ICAR prior on b, updated by data y = b + noise: Krainski (2008), chapter 3."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import eye_array

from engine.errors import InputError
from engine.gmrf import validation
from engine.gmrf.factor import Cholesky
from engine.gmrf.field import MAX_DENSE_SITES
from engine.gmrf.markov import GMRF
from engine.gmrf.models import structure
from engine.gmrf.validation import Islands
from engine.graphs.graph import Graph


def posterior(
    graph: Graph,
    *,
    rho: float,
    prior_precision: float,
    data_precision: float,
    data: ArrayLike = 0.0,
    islands: Islands | None = None,
) -> GMRF:
    """The law of b given y, when b has precision τ_b(D − ρA) and yᵢ given b is N(bᵢ, 1/τ_y).

    It has precision C = τ_y I + τ_b(D − ρA) and mean τ_y C⁻¹y. As long as τ_y > 0, ρ may also be
    an end of its interval: ρ = 1 is the ICAR prior. The `conditional_weights` are ρW*.

    >>> from engine.graphs import lattice
    >>> posterior(lattice(1, 2), rho=1, prior_precision=1, data_precision=1, data=[3, 0]).mean
    array([2., 1.])
    """
    graph, values = validation.settle_islands(graph, data, islands)
    precisions = (prior_precision, data_precision)
    if not (min(precisions) >= 0 and sum(precisions) > 0):
        raise InputError("Neither precision may be negative, and one of them must be positive.")
    validation.check_scale("The sum of the two precisions", sum(precisions))
    on_an_end = abs(rho) >= 1 - 1e-9 and np.isclose(rho, graph.rho_interval, 1e-9, 0).any()
    if not (data_precision and on_an_end):
        validation.check_rho(graph, rho, model="CAR prior")
    precision = data_precision * eye_array(graph.n_sites) + prior_precision * structure(graph, rho)
    mean = Cholesky(precision).solve(data_precision * values) if values.any() else 0.0
    return GMRF(precision, mean=mean, graph=graph)


def damped_eigenvalues(graph: Graph, prior_share: float) -> tuple[float, float]:
    """The two largest moduli among the eigenvalues of W*, for τ_b = `prior_share` = 1 − τ_y.

    W* is W with row i multiplied by nᵢτ_b/(τ_y + nᵢτ_b).
    """
    if not 2 <= graph.n_sites <= MAX_DENSE_SITES:
        raise InputError(f"The eigenvalues of W* are found for 2 to {MAX_DENSE_SITES:,} sites.")
    scale = np.sqrt(prior_share / (1 - prior_share + prior_share * np.maximum(graph.degrees, 1)))
    moduli = np.sort(abs(np.linalg.eigvalsh(graph.adjacency.toarray() * np.outer(scale, scale))))
    return float(moduli[-1]), float(moduli[-2])
