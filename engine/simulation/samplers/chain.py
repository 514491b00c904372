"""A Markov chain on fields, to be run in bulk or watched a step at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from engine.arrays import Floats, Integers, RandomSource
from engine.auto_models import AutoModel, families
from engine.errors import InputError
from engine.graphs.graph import Site
from engine.simulation.samplers import scans
from engine.simulation.samplers.sweeper import BATCH, Field, Model, State

if TYPE_CHECKING:
    from engine.simulation.samplers.site_sweepers import GeneralSweeper

CHAIN_SAMPLERS = ("gibbs", "coding", "swendsen-wang")
Progress = Callable[[float], None] | None
_MOST_RECORDED = 2**21


@dataclass(frozen=True, eq=False)
class SiteUpdate:
    """One Gibbs step: the conditional law that was drawn from, and the outcome.

    `eta` is the natural parameter. For a Gaussian site `values` and `probabilities` are None.
    """

    site: str
    before: float
    after: float
    eta: float
    mean: float
    sd: float
    values: Integers | None
    probabilities: Floats | None


class Chain:
    """A chain whose stationary law is `model`: an `AutoModel`, or a `GMRF` such as a CAR.

    A sweep of "gibbs" redraws each site in the graph's order; of "coding", each set of
    `graph.colouring` in turn; of "swendsen-wang", every cluster of a binary field. An ICAR is
    brought back to a sum of zero after each sweep. `start` is "random" (independent sites),
    "low", "high", a number or a field. A run does not depend on how it is cut into calls.

    >>> from engine.graphs import lattice
    >>> chain = Chain(AutoModel("ising", lattice(2, 2), beta=9.0), start="high", rng=1)
    >>> chain.sweep(10)
    >>> chain.field, chain.statistics(1)
    (array([1, 1, 1, 1]), array([[4., 4.]]))
    """

    def __init__(
        self,
        model: Model,
        *,
        sampler: str = "coding",
        start: scans.Start = "random",
        rng: RandomSource = None,
    ) -> None:
        if sampler not in CHAIN_SAMPLERS:
            raise InputError(f"'{sampler}' is no chain. Choose gibbs, coding or swendsen-wang.")
        self.sampler, self._rng = sampler, np.random.default_rng(rng)
        self._adopt(model)
        self.restart(start)

    @property
    def model(self) -> Model:
        return self._model

    @property
    def field(self) -> Field:
        """A copy of the present values, in the order of the graph's ids."""
        return self._sweeper.field(self._state)

    def restart(self, start: scans.Start = "random") -> None:
        """Begin again from another field, with fresh random numbers and `sweeps` at 0."""
        self._state = self._sweeper.load(scans.starting_field(self._model, start, self._rng))
        self.sweeps = self._next_site = self._next_set = 0

    def retune(self, model: Model) -> None:
        """Carry on from the present field under other parameters, on the same sites."""
        field = scans.starting_field(model, self.field, self._rng)
        self._adopt(model)
        self._state = self._sweeper.load(field)

    def _adopt(self, model: Model) -> None:
        from engine.simulation.samplers.site_sweepers import sweeper_for

        scans.check_model(model)
        self._sweeper, self._model = sweeper_for(model, self.sampler), model
        self._stepper: GeneralSweeper | None = None
        self._key, self._now = int(self._rng.integers(2**63)), 0
        self._batch = max(1, int(BATCH / (self._sweeper.cost * (model.graph.n_sites + 50))))

    # In bulk

    def sweep(self, count: int = 1, *, progress: Progress = None) -> None:
        """Update every site, `count` times."""
        for _ in self._records(1, count, progress):
            pass

    def draw(self, count: int, *, sweeps: int = 1, progress: Progress = None) -> Field:
        """`count` fields as rows, each `sweeps` after the one before."""
        return np.concatenate([*map(self._sweeper.fields, self._records(count, sweeps, progress))])

    def statistics(self, count: int, *, sweeps: int = 1, progress: Progress = None) -> Floats:
        """As `draw`, but only each field's sufficient statistics, which is much quicker.

        They are the model's `statistics`; for a `GMRF`, Σxᵢ, Σxᵢxⱼ over the edges, and Σxᵢ².
        `sweeps=0` gives those of the present field.
        """
        batches = self._records(count, sweeps, progress)
        return np.concatenate([*map(self._sweeper.statistics, batches)])

    def _records(self, count: int, sweeps: int, progress: Progress) -> Iterator[State]:
        if count < 1 or sweeps < 0:
            raise InputError(
                f"Cannot make {count} draws, {sweeps} sweeps apart. Ask for at least one draw, "
                "and no fewer than 0 sweeps."
            )
        goal = self.sweeps + count * sweeps

        def advance(records: int, between: int) -> State:
            room = self._sweeper.room(self._state, records)
            self._sweeper.advance(self._state, room, (self._key, self._now, between), self._rng)
            self._now += records * between
            self.sweeps += records * between
            if progress and sweeps:
                progress(1 - (goal - self.sweeps) / (count * sweeps))
            return room

        together = max(1, min(self._batch // max(sweeps, 1), _MOST_RECORDED // self._state.size))
        for first in range(0, count, together):
            left = sweeps
            while left > self._batch:
                advance(1, self._batch)
                left -= self._batch
            yield advance(min(together, count - first), left)

    # A step at a time

    def update_site(self, site: Site | None = None) -> SiteUpdate:
        """Redraw this site, or else the next in the sampler's order, from its conditional law."""
        graph, ends_sweep = self._model.graph, False
        if site is None:
            index = int(scans.scan_order(self._model, self.sampler)[self._next_site])
            self._next_site = (self._next_site + 1) % graph.n_sites
            ends_sweep = self._next_site == 0
        else:
            index = graph.index(site)
        before = self.field
        eta, size = self._single_steps.law_at(before, index)
        self._update([index])
        after = self.field[index].item()
        if ends_sweep:
            self._update([], ends_sweep=True)
        law = _conditional(self._model, index, eta, size)
        return SiteUpdate(graph.ids[index], before[index].item(), after, eta, *law)

    @property
    def coding_sets(self) -> list[Integers]:
        """The positions of the sites in each set, in the order of a sweep."""
        colours = scans.coding_colours(self._model)
        return [np.flatnonzero(colours == colour) for colour in range(colours.max() + 1)]

    def update_set(self) -> int:
        """Redraw the next of the `coding_sets`, and return its number."""
        sets = self.coding_sets
        number = self._next_set % len(sets)
        self._next_set = number + 1
        self._update(sets[number], ends_sweep=self._next_set == len(sets))
        return number

    @property
    def clusters(self) -> Integers:
        """For each site, the first site of its cluster in the last Swendsen-Wang sweep."""
        from engine.simulation.samplers.site_sweepers import ClusterSweeper

        if not isinstance(self._sweeper, ClusterSweeper):
            raise InputError(f"{self.sampler} forms no clusters. Use swendsen-wang.")
        return self._sweeper.roots.astype(np.int64)

    @property
    def _single_steps(self) -> GeneralSweeper:
        from engine.simulation.samplers.site_sweepers import GeneralSweeper

        self._stepper = self._stepper or GeneralSweeper(self._model, np.arange(0))
        return self._stepper

    def _update(self, sites: Integers | list[int], *, ends_sweep: bool = False) -> None:
        state = self._single_steps.load(self.field)
        self._single_steps.update(state, sites, self._rng, centre=ends_sweep)
        self._state = self._sweeper.load(state)
        self.sweeps += ends_sweep


def _conditional(
    model: Model, site: int, eta: float, size: float
) -> tuple[float, float, Integers | None, Floats | None]:
    if not (isinstance(model, AutoModel) and isinstance(model.family, families.Discrete)):
        return eta, size, None, None
    family, at = model.family, np.array([eta])
    if isinstance(family, families.Binomial):
        family = families.Binomial(family.trials[[site]])
    values = family.levels(at)
    chances = np.exp(family.log_density(values.astype(np.float64), at))
    return float(family.mean(at)[0]), float(family.variance(at)[0]) ** 0.5, values, chances
