"""Simulated fields whose exact likelihood is known, for the labs to try each method on."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Annotated, Any

import numpy as np

from chapters.controls import Count, Slider
from chapters.figures import Guide, Lattice
from engine.arrays import Floats
from engine.auto_models import AutoModel, partition
from engine.estimation import Estimate, Fit
from engine.estimation.climbing import finish
from engine.estimation.conditionals import Conditionals
from engine.estimation.fitting import fitting
from engine.estimation.options import BAYESIAN, Options
from engine.estimation.problem import AutoProblem
from engine.estimation.results import Work
from engine.graphs import Graph, lattice
from engine.simulation.samplers import sample

Side = Annotated[int, Count("side", "The rows, and the columns, of the torus", 8, 64, 2)]
TrueBeta = Annotated[float, Slider("true β", "The β that the field is drawn with", 0, 0.44)]


@lru_cache(maxsize=4)
def torus(side: int) -> Graph:
    return lattice(side, side, boundary="torus")


@dataclass(frozen=True, eq=False)
class TorusField:
    """An Ising field with α = 0, or an autonormal one."""

    model: AutoModel
    values: Floats

    @classmethod
    def drawn(
        cls, side: int, beta: float, rng: np.random.Generator, name: str = "ising"
    ) -> "TorusField":
        """An autonormal has σ² = 2, as in Cecilio Ayala's study."""
        normal = name == "autonormal"
        model = AutoModel(name, torus(side), beta=beta, sigma2=2.0 if normal else None)
        sampler = "exact" if normal else "swendsen-wang"
        return cls(
            model, sample(model, sampler=sampler, burn_in=150, rng=rng)[0].astype(np.float64)
        )

    def fitting(self, method: str, rng: np.random.Generator | int = 0, **options: Any) -> Work[Fit]:
        settings = Options(method=method, **options)
        return fitting(self.model.name, self.model.graph, self.values, {}, settings, rng)

    def terms(self, **options: Any) -> Conditionals:
        settings = Options(**options)
        return Conditionals.of(
            AutoProblem(self.model.name, self.model.graph, self.values, {}, settings)
        )

    @cached_property
    def exact(self) -> Estimate:
        return finish(self.fitting("ml")).parameters["beta"]

    @property
    def exact_guide(self) -> Guide:
        return Guide("x", self.exact.estimate, "exact")

    def around(self, reach: float, count: int = 41) -> Floats:
        """Values of β within so many standard errors of the exact estimate."""
        return self.exact.estimate + self.exact.se * np.linspace(-reach, reach, count)

    def log_likelihoods(self, betas: Floats) -> Floats:
        models = [self.model.with_parameters({"beta": beta}) for beta in betas]
        return np.array([model.potential(self.values) - partition(model).log_z for model in models])

    def posterior(self) -> tuple[Floats, Floats]:
        """The exact density of an Ising β under a flat prior."""
        betas = self.around(4.5)
        logs = self.log_likelihoods(betas)
        heights = np.exp(logs - logs.max())
        return betas, heights / np.trapezoid(heights, betas)

    def picture(self) -> Lattice:
        side, spins = round(len(self.values) ** 0.5), self.model.name == "ising"
        shown = self.values.reshape(side, side)
        if spins:
            return Lattice("The data", shown.astype(int), {-1: "−1", 1: "+1"})
        return Lattice("The data", shown, scale="diverging")


def budgets(method: str, fields: int) -> dict[str, int]:
    """The options with which a method draws about this many fields."""
    if method in BAYESIAN:
        return {"steps": fields}
    steps = {"mc-newton": 10, "mc-likelihood": 3}.get(method)
    return {"steps": steps, "samples": max(20, fields // steps)} if steps else {}
