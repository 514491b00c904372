"""The blocking study's three samplers of one posterior."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats, RandomSource
from engine.errors import InputError
from engine.graphs.graph import Site
from engine.simulation.bayes.blocks import Block, Conditional, Factored, block_for, log_marginal
from engine.simulation.bayes.priors import (
    Variance,
    checked_variance,
    dimension,
    draw_variance,
    log_hastings_ratio,
)
from engine.simulation.bayes.varying import Sums, VaryingModel
from engine.wording import number

SCHEMES = (1, 2, 3)
_NUMBERS_IN_A_BATCH = 50_000


class BlockingChain:
    """A Markov chain for the posterior of a `VaryingModel`, started at `sigma2` and `w`.

    Scheme 1 redraws the field site by site, from `field` or else from an exact draw, then σ², then
    W. Scheme 2 draws the whole field at once, then σ², then W. Scheme 3 proposes σ² from
    IG(K1, K1σ²) and W from IG or WI(K2, K2W), accepts or rejects both by their marginal posterior,
    and then draws the field. `tuning` is (K1, K2). The values at the `watch` sites are recorded.

    >>> from engine.graphs import band
    >>> model = VaryingModel(band(5, 2), [1.0, 1.4, 2.1, 1.9, 3.0])
    >>> chain = BlockingChain(model, scheme=3, sigma2=1, w=1, watch=[2], rng=1)
    >>> {name: trace.shape for name, trace in chain.advance(10).items()}
    {'sigma2': (10,), 'W': (10,), 'log_pi': (10,), 'watched': (10, 1, 1)}
    """

    def __init__(
        self,
        model: VaryingModel,
        *,
        scheme: int,
        sigma2: float,
        w: ArrayLike,
        field: ArrayLike | None = None,
        tuning: tuple[float, float] = (5, 5),
        watch: Sequence[Site] = (),
        rng: RandomSource = None,
    ) -> None:
        self._sigma2, self._w = checked_variance("σ²", sigma2), checked_variance("W", w)
        _check(model, scheme, self._w, tuning)
        self._model, self._tuning, self._rng = model, tuning, np.random.default_rng(rng)
        self._watch = np.array([model.graph.index(site) for site in watch], dtype=np.int64)
        self._step = (self._site_by_site, self._whole_field, self._one_block)[scheme - 1]
        self._proposed = self._accepted = 0
        self._block: Block = Factored(model) if scheme == 1 else block_for(model)
        if scheme == 1 and field is not None:
            self._field = np.broadcast_to(np.transpose(field), model.data.x.T.shape).T.astype(
                float, order="C"
            )
        else:
            self._density, self._law = log_marginal(model, self._block, self._sigma2, self._w)
            self._field = self._draw(self._law)
        self._anchors = model.anchor_precisions

    @property
    def field(self) -> Floats:
        """The latest field, with a row a site and a column a coefficient."""
        return np.array(self._block.at(self._field[None], slice(None))[0])

    @property
    def acceptance(self) -> float | None:
        """The share of scheme 3's proposals that were accepted."""
        return self._accepted / self._proposed if self._proposed else None

    def advance(self, iterations: int) -> dict[str, Floats]:
        """Run on, and give each iteration's `sigma2`, `W`, `log_pi` and `watched` values."""
        if iterations < 1:
            raise InputError(f"A chain cannot advance by {iterations}. Give 1 or more iterations.")
        sigma2, w, log_pi, watched = [], [], [], []
        batch = max(1, _NUMBERS_IN_A_BATCH // self._field.size)
        for done in range(0, iterations, batch):
            fields = np.empty((min(batch, iterations - done), *self._field.shape))
            for row in range(len(fields)):
                sums = self._step()
                sigma2.append(self._sigma2)
                w.append(self._w)
                log_pi.append(self._model.log_posterior(self._sigma2, self._w, sums))
                fields[row] = self._field
            watched.append(self._block.at(fields, self._watch))
        return {
            "sigma2": np.array(sigma2),
            "W": np.array(w),
            "log_pi": np.array(log_pi),
            "watched": np.concatenate(watched),
        }

    def _site_by_site(self) -> Sums:
        from engine.simulation.bayes.site_sweep import sweep_sites

        adjacency, data, w = self._model.graph.adjacency, self._model.data, self._w
        sweep_sites(
            self._field,
            adjacency.indptr,
            adjacency.indices,
            data.x,
            data.y,
            self._anchors,
            self._sigma2,
            np.array([[1 / w]]) if isinstance(w, float) else np.linalg.inv(w),
            self._rng.standard_normal(self._field.shape),
        )
        return self._redraw_variances()

    def _whole_field(self) -> Sums:
        self._field = self._draw(self._block.given(self._sigma2, self._w))
        return self._redraw_variances()

    def _redraw_variances(self) -> Sums:
        sums = self._block.sums(self._field)
        self._sigma2 = draw_variance(*self._model.sigma2_given(sums), self._rng)
        self._w = draw_variance(*self._model.w_given(sums), self._rng)
        return sums

    def _one_block(self) -> Sums:
        (k1, k2), rng = self._tuning, self._rng
        self._proposed += 1
        try:
            sigma2 = draw_variance(k1, k1 * self._sigma2, rng)
            w = draw_variance(k2, k2 * self._w, rng)
            density, law = log_marginal(self._model, self._block, sigma2, w)
            density_ratio = density - self._density
            correction = log_hastings_ratio(self._sigma2, sigma2, k1) + log_hastings_ratio(
                self._w, w, k2
            )
        except (InputError, np.linalg.LinAlgError):
            # A proposal so wild that its matrices are singular in floating point is rejected.
            pass
        else:
            if -rng.standard_exponential() < density_ratio + correction:
                self._sigma2, self._w, self._density, self._law = sigma2, w, density, law
                self._accepted += 1
        self._field = self._draw(self._law)
        return self._block.sums(self._field)

    def _draw(self, law: Conditional) -> Floats:
        return law.mean + law.deviation(self._rng)


def _check(model: VaryingModel, scheme: int, w: Variance, tuning: tuple[float, float]) -> None:
    if scheme not in SCHEMES:
        raise InputError(f"There is no scheme {scheme}. Choose 1, 2 or 3.")
    if dimension(w) != model.size:
        raise InputError(f"W must be {model.size}×{model.size}, with a row for each coefficient.")
    least = (0.0, (model.size - 1) / 2) if scheme == 3 else ()
    for name, value, bound in zip(("K1", "K2"), tuning, least, strict=False):
        if not bound < value < math.inf:
            raise InputError(
                f"{name} must exceed {number(bound)} for the proposal to be a distribution, and "
                f"{value:g} does not. Larger values take smaller steps."
            )
