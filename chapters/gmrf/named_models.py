"""The Gaussian models by name, with the parameters that each one takes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from chapters.figures import Note
from chapters.graph_settings import chosen_site
from engine import gmrf
from engine.errors import InputError
from engine.formats.remarks import counted
from engine.gmrf import NormalField
from engine.graphs import Graph
from engine.wording import listed, number


@dataclass(frozen=True)
class _Entry:
    label: str
    build: Callable[..., NormalField]
    needs: str | None
    defaults: Mapping[str, float | str]


_SHARED = {"mu": 0.0, "sigma2": 1.0}
MODELS = {
    "autonormal": _Entry("Autonormal", gmrf.autonormal, "beta", _SHARED),
    "car": _Entry("CAR", gmrf.car, "rho", _SHARED),
    "icar": _Entry("ICAR", gmrf.icar, None, _SHARED),
    "leroux": _Entry("Leroux", gmrf.leroux, "lambda_", _SHARED),
    "sar": _Entry("SAR", gmrf.sar, "rho", {**_SHARED, "variance": "constant"}),
    "bym": _Entry("BYM", gmrf.bym, None, {**_SHARED, "noise": 1.0}),
}
_SYMBOLS = {"beta": "β", "rho": "ρ", "lambda": "λ", "noise": "noise"}


@dataclass(frozen=True)
class NamedField:
    """A model as the reader chose it. `parameters` go by the names of their flags."""

    name: str
    parameters: Mapping[str, Any]
    field: NormalField
    islands: tuple[str, ...]

    @property
    def title(self) -> str:
        settings = [
            f"{symbol} = {number(self.parameters[key], 8)}"
            for key, symbol in _SYMBOLS.items()
            if key in self.parameters
        ]
        by_degree = " by degree" * (self.parameters.get("variance") == "degree")
        return ", ".join([MODELS[self.name].label + by_degree, *settings])

    @property
    def heading(self) -> dict[str, object]:
        return {"model": self.name, "parameters": self.parameters}

    @property
    def notes(self) -> list[Note]:
        kept = bool(self.field.graph.islands)
        return [Note(island_remark(self.islands, kept=kept))] if self.islands else []

    def site(self, text: str, *, prefer: Sequence[str] = ()) -> str:
        graph = self.field.graph
        if text in self.islands and text not in graph.islands:
            raise InputError(f"{text} is an island, and was dropped. Use --islands keep.")
        return chosen_site(graph, text, prefer=prefer)


def island_remark(islands: Sequence[str], *, kept: bool) -> str:
    fate = "kept as independent" if kept else "dropped"
    return f"{counted(len(islands), 'island')} {fate}: {listed(islands, most=6)}."


def named_field(model: str, graph: Graph, parameters: Mapping[str, Any]) -> NamedField:
    """Build a model, and refuse a parameter that it lacks or has no use for."""
    name = model.strip().lower()
    if name not in MODELS:
        choices = listed(list(MODELS), conjunction="or")
        raise InputError(f"There is no Gaussian model '{model}'. Choose {choices}.")
    entry = MODELS[name]
    taken = [*filter(None, [entry.needs]), *entry.defaults, "islands"]
    if stray := [key for key in parameters if key not in taken]:
        raise InputError(f"{name} has no {_flags(stray)}. It takes {_flags(taken)}.")
    if entry.needs and entry.needs not in parameters:
        flag, example = _flags([entry.needs]), 0.1 if entry.needs == "beta" else 0.9
        raise InputError(f"{name} needs {flag}, as in {flag} {example}.")
    settings = {**entry.defaults, **parameters}
    field = entry.build(graph, **settings)
    settings.pop("islands", None)
    shown = {key.rstrip("_"): value for key, value in settings.items()}
    return NamedField(name, shown, field, graph.islands)


def _flags(keywords: list[str]) -> str:
    return listed([f"--{keyword.rstrip('_').replace('_', '-')}" for keyword in keywords])
