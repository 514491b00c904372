"""The named Gaussian models. A is the adjacency matrix, D holds its row sums, and W = D⁻¹A.

`mu` is one number or one for each site. A model that averages over neighbours refuses a graph
with islands until `islands` says what to do: "drop" them, or "keep" them as independent sites,
each counted as having one neighbour. The field's `graph` holds the sites that remain.
"""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import diags_array, eye_array

from engine.arrays import Floats
from engine.errors import InputError
from engine.gmrf import validation
from engine.gmrf.field import NormalField
from engine.gmrf.intrinsic import Intrinsic, NoisyIntrinsic
from engine.gmrf.markov import GMRF, Simultaneous
from engine.gmrf.validation import Islands
from engine.graphs.graph import Graph
from engine.graphs.sparse import Sparse

Variance = Literal["constant", "degree"]


def counts(graph: Graph) -> Floats:
    """The diagonal of D, with 1 for an island."""
    return np.maximum(graph.degrees, 1).astype(np.float64)


def structure(graph: Graph, rho: float) -> Sparse:
    """D − ρA."""
    return (diags_array(counts(graph)) - rho * graph.adjacency).tocsr()


def autonormal(
    graph: Graph,
    *,
    beta: float,
    mu: ArrayLike = 0.0,
    sigma2: float = 1.0,
    islands: Islands | None = None,
) -> GMRF:
    """Precision (I − βA)/σ²: given the rest, xᵢ is N(μᵢ + βΣ(xⱼ − μⱼ), σ²), over its neighbours.

    >>> from engine.graphs import lattice
    >>> autonormal(lattice(3, 3), beta=0.25).partial_correlation(1, 2)
    0.25
    """
    graph, mean = validation.settle_islands(graph, mu, islands, must_choose=False)
    validation.check_scale("σ²", sigma2)
    validation.check_beta(graph, beta)
    return GMRF(
        (eye_array(graph.n_sites) - beta * graph.adjacency) / sigma2, mean=mean, graph=graph
    )


def car(
    graph: Graph,
    *,
    rho: float,
    mu: ArrayLike = 0.0,
    sigma2: float = 1.0,
    islands: Islands | None = None,
) -> GMRF:
    """The conditional autoregression: precision (D − ρA)/σ², for ρ in `graph.rho_interval`.

    >>> from engine.graphs import load_graph
    >>> round(car(load_graph("us48"), rho=0.97).correlation("AL", "GA"), 4)
    0.649
    """
    graph, mean = validation.settle_islands(graph, mu, islands)
    validation.check_scale("σ²", sigma2)
    validation.check_rho(graph, rho)
    return GMRF(structure(graph, rho) / sigma2, mean=mean, graph=graph)


def icar(
    graph: Graph, *, mu: ArrayLike = 0.0, sigma2: float = 1.0, islands: Islands | None = None
) -> GMRF:
    """The intrinsic CAR: precision (D − A)/σ², with x − μ summing to zero in each component.

    Draws and covariances obey that constraint. Conditionals are those of the precision matrix,
    so `given` lets the observed sites set the level.

    >>> from engine.graphs import lattice
    >>> icar(lattice(1, 3)).variances.round(3)
    array([0.556, 0.222, 0.556])
    """
    return _intrinsic(graph, mu, sigma2, islands)


def leroux(
    graph: Graph,
    *,
    lambda_: float,
    mu: ArrayLike = 0.0,
    sigma2: float = 1.0,
    islands: Islands | None = None,
) -> GMRF:
    """Leroux's model: precision ((1 − λ)I + λ(D − A))/σ², for 0 ≤ λ < 1.

    >>> from engine.graphs import lattice
    >>> leroux(lattice(1, 3), lambda_=0.5).precision.diagonal()
    array([1. , 1.5, 1. ])
    """
    graph, mean = validation.settle_islands(graph, mu, islands, must_choose=False)
    validation.check_scale("σ²", sigma2)
    validation.check_lambda(lambda_)
    mixture = (1 - lambda_) * eye_array(graph.n_sites) + lambda_ * graph.laplacian
    return GMRF(mixture / sigma2, mean=mean, graph=graph)


def sar(
    graph: Graph,
    *,
    rho: float,
    mu: ArrayLike = 0.0,
    sigma2: float = 1.0,
    variance: Variance = "constant",
    islands: Islands | None = None,
) -> GMRF:
    """The simultaneous autoregression (I − ρW)(x − μ) = ε, for ρ in `graph.rho_interval`.

    The εᵢ are independent, of variance σ², or σ²/Dᵢᵢ if `variance` is "degree". The precision
    matrix also joins sites that share a neighbour.

    >>> from engine.graphs import load_graph
    >>> round(sar(load_graph("us48"), rho=-1.37, variance="degree").correlation("VT", "MA"), 3)
    0.985
    """
    if variance not in ("constant", "degree"):
        raise InputError(f"A SAR's variance cannot be {variance!r}. Choose constant or degree.")
    graph, mean = validation.settle_islands(graph, mu, islands)
    validation.check_scale("σ²", sigma2)
    validation.check_rho(graph, rho, model="SAR")
    # Multiplied by D, the equations become the symmetric (D − ρA)(x − μ) = Dε.
    noise = sigma2 * counts(graph) ** (2 if variance == "constant" else 1)
    return Simultaneous(structure(graph, rho), noise, mean=mean, graph=graph)


def bym(
    graph: Graph,
    *,
    noise: float = 1.0,
    mu: ArrayLike = 0.0,
    sigma2: float = 1.0,
    islands: Islands | None = None,
) -> NormalField:
    """The Besag-York-Mollié sum: an `icar` with σ², plus independent terms of variance `noise`.

    >>> from engine.graphs import lattice
    >>> bym(lattice(1, 3), noise=2).variances.round(3)
    array([2.556, 2.222, 2.556])
    """
    validation.check_scale("The variance of the noise", noise)
    return NoisyIntrinsic(_intrinsic(graph, mu, sigma2, islands), noise)


def _intrinsic(graph: Graph, mu: ArrayLike, sigma2: float, islands: Islands | None) -> Intrinsic:
    graph, mean = validation.settle_islands(graph, mu, islands)
    validation.check_scale("σ²", sigma2)
    return Intrinsic(graph, mean=mean, sigma2=sigma2)
