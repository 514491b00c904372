"""Any model by name, from the parameters and the columns of data that the reader gave."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from chapters.figures import Note
from chapters.gmrf import named_models
from engine.arrays import Floats
from engine.auto_models import AutoModel
from engine.errors import InputError
from engine.gmrf import NormalField
from engine.gmrf.validation import settle_islands
from engine.graphs import Graph
from engine.wording import listed, number

LABELS = {
    "ising": "Ising",
    "autologistic": "Autologistic",
    "autobinomial": "Autobinomial",
    "autopoisson": "Auto-Poisson",
    "autonormal": "Autonormal",
}
_OPTIONS = {
    "ising": ("alpha",),
    "autologistic": ("alpha", "centered"),
    "autobinomial": ("alpha", "trials", "centered"),
    "autopoisson": ("alpha", "truncate", "exposure", "centered"),
    "autonormal": ("mu", "sigma2"),
}
_DIRECTIONS = ("beta_row", "beta_column")
_SYMBOLS = {"alpha": "α", "beta": "β", "beta_row": "row β", "beta_column": "column β"}


@dataclass(frozen=True)
class ChosenModel:
    """`parameters` go by the names of their flags, and `covariates` hold the coefficients."""

    name: str
    title: str
    law: AutoModel | NormalField
    parameters: Mapping[str, Any]
    covariates: Mapping[str, float] = field(default_factory=dict)
    islands: tuple[str, ...] = ()

    @classmethod
    def of(cls, model: AutoModel) -> "ChosenModel":
        return cls(model.name, model_title(model), model, model.parameters)

    @property
    def heading(self) -> dict[str, object]:
        heading: dict[str, object] = {"model": self.name, "parameters": self.parameters}
        return heading | ({"covariates": self.covariates} if self.covariates else {})

    @property
    def notes(self) -> list[Note]:
        kept = bool(self.law.graph.islands)
        return [Note(named_models.island_remark(self.islands, kept=kept))] if self.islands else []


def model_title(model: AutoModel) -> str:
    label = LABELS[model.name]
    words = [f"Centred {label[0].lower()}{label[1:]}" if model.centered else label]
    values = model.parameters
    words += [
        f"{sign} = {number(values[key], 8)}" for key, sign in _SYMBOLS.items() if key in values
    ]
    return ", ".join(words + [f"capped at {model.truncate}"] * bool(model.truncate))


def chosen_model(
    model: str,
    graph: Graph,
    parameters: Mapping[str, Any],
    coefficients: Mapping[str, float],
    columns: Mapping[str, Floats],
) -> ChosenModel:
    """`columns` has a value a site for each covariate, and for exposure or trials by name."""
    name = model.strip().lower().replace("-", "")
    if name in LABELS:
        return _auto_model(name, graph, dict(parameters), coefficients, columns)
    if name not in named_models.MODELS:
        choices = listed(list({**LABELS, **named_models.MODELS}), conjunction="or")
        raise InputError(f"There is no model '{model}'. Choose {choices}.")
    level = parameters.get("mu", 0.0)
    mean = level + sum(slope * columns[column] for column, slope in coefficients.items())
    named = named_models.named_field(name, graph, {**parameters, "mu": mean})
    shown = {**named.parameters, "mu": level}
    return ChosenModel(name, named.title, named.field, shown, coefficients, named.islands)


def _auto_model(
    name: str,
    whole: Graph,
    parameters: dict[str, Any],
    coefficients: Mapping[str, float],
    columns: Mapping[str, Floats],
) -> ChosenModel:
    graph = settle_islands(whole, 0, parameters.pop("islands", None), must_choose=False)[0]
    kept = slice(None) if graph is whole else whole.degrees > 0
    taken = ("beta", *_OPTIONS[name])
    if stray := [key for key in parameters if key not in (*taken, *_DIRECTIONS)]:
        raise InputError(f"{name} has no {_flags(stray)}. It takes {_flags(list(taken))}.")
    trials, exposure = parameters.get("trials"), parameters.get("exposure")
    if exposure and not (columns[exposure][kept] > 0).all():
        site = graph.ids[int(columns[exposure][kept].argmin())]
        raise InputError(f"The exposure {exposure} must be positive, and at site {site} it is not.")
    law = AutoModel(
        name,
        graph,
        alpha=parameters.get("alpha", parameters.get("mu", 0.0)),
        beta=_beta(name, parameters),
        covariates={column: columns[column][kept] for column in coefficients},
        coefficients=coefficients,
        offset=np.log(columns[exposure][kept]) if exposure else None,
        centered=parameters.get("centered", False),
        trials=columns[trials][kept] if isinstance(trials, str) else trials,
        truncate=parameters.get("truncate"),
        sigma2=parameters.get("sigma2"),
    )
    law.check_joint()
    shown = {key: value for key, value in law.parameters.items() if key not in coefficients}
    return ChosenModel(name, model_title(law), law, shown | parameters, coefficients, whole.islands)


def _beta(name: str, parameters: Mapping[str, Any]) -> Any:
    given = tuple(key for key in ("beta", *_DIRECTIONS) if key in parameters)
    if given == ("beta",):
        return parameters["beta"]
    if given == _DIRECTIONS:
        return tuple(parameters[key] for key in _DIRECTIONS)
    if given:
        raise InputError("Give either --beta alone, or both --beta-row and --beta-column.")
    raise InputError(f"{name} needs --beta, as in --beta {-0.1 if 'poisson' in name else 0.1}.")


def _flags(keywords: list[str]) -> str:
    return listed(["--" + keyword.strip("_").replace("_", "-") for keyword in keywords])
