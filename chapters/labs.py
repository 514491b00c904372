"""A lab is one decorated function. Its signature declares the controls.

    @lab()
    def correlation(rho: Annotated[float, Slider("ρ", "The correlation", -1, 1)] = 0.5) -> Frame:

The function returns a `Frame`, or yields frames to show progress or to animate. Two parameter
names are supplied rather than controlled: `rng`, a seeded generator, and `memory`, a dictionary
that outlives a change of the controls, so that an animation can carry on where it was.
"""

import importlib
import inspect
import secrets
import shlex
from collections.abc import Callable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Any, get_args

from chapters.catalogue import locate, python_name
from chapters.controls import Choice, Control, Value
from chapters.figures import Frame
from engine.errors import InputError
from engine.wording import listed

LabFunction = Callable[..., Frame | Iterator[Frame]]
Values = Mapping[str, Value]


def fresh_seed() -> int:
    """Short enough to retype."""
    return secrets.randbelow(100_000)


@dataclass(frozen=True)
class Animation:
    """The app plays at `per_second`; the command line shows frame number `still`."""

    per_second: float
    still: int
    autoplay: bool = True


@dataclass(frozen=True)
class Lab:
    function: LabFunction
    controls: Mapping[str, Control]
    defaults: Values
    supplied: frozenset[str]
    examples: Mapping[str, Values]
    animation: Animation | None

    @property
    def id(self) -> str:
        _, chapter, _, name = self.function.__module__.split(".")
        return f"{chapter}.{name}".replace("_", "-")

    @property
    def summary(self) -> str:
        return " ".join((inspect.getdoc(self.function) or "").split())

    @property
    def is_random(self) -> bool:
        return "rng" in self.supplied

    @property
    def example_control(self) -> Choice:
        return Choice("example", "Sets the other controls to a worked case", list(self.examples))

    def values(
        self, settings: Mapping[str, str], *, example: str | None = None
    ) -> dict[str, Value]:
        """The defaults, overlaid with an example and then with typed settings."""
        values = dict(self.defaults)
        if example is not None:
            if not self.examples:
                raise InputError(f"{self.id} has no examples. Use --set NAME=VALUE.")
            values |= self.examples[self.example_control.read(example)]
        for name, text in settings.items():
            key = name.strip().lower().replace("-", "_")
            if key not in self.controls:
                known = listed(list(self.controls))
                raise InputError(f"{self.id} has no parameter '{name}'. It has {known}.")
            try:
                values[key] = self.controls[key].read(text)
            except InputError as error:
                raise InputError(f"{key}: {error}") from None
        return values

    def changed(self, values: Values, name: str, value: Value) -> dict[str, Value]:
        """The values after one control has moved. Those that only made sense before go blank."""
        stale = {key: "" for key, control in self.controls.items() if control.belongs_to == name}
        return {**values, **stale, name: value}

    def frames(
        self, values: Values, *, seed: int, memory: dict[str, Any] | None = None
    ) -> Iterator[Frame]:
        import numpy as np

        supplies = {"rng": np.random.default_rng(seed), "memory": {} if memory is None else memory}
        output = self.function(**values, **{name: supplies[name] for name in self.supplied})
        if isinstance(output, Frame):
            yield output
            return
        # A frame is drawn again on a resize, by when the lab may have grown its lists.
        for frame in output:
            yield replace(frame, figures=deepcopy(frame.figures), data=deepcopy(frame.data))

    def command(self, values: Values, seed: int, *, frame: int | None = None) -> str:
        """The shortest command line that runs the lab with these values."""
        words, base = ["mrf", "lab", self.id], self.defaults
        for name, example in self.examples.items():
            if values != self.defaults and values == {**self.defaults, **example}:
                words, base = [*words, "--example", name], values
                break
        for name, value in values.items():
            if value != base[name] and self.controls[name].applies(values):
                words += ["--set", f"{name}={value}"]
        if frame is not None:
            words += ["--frame", str(frame)]
        return shlex.join([*words, "--seed", str(seed)] if self.is_random else words)


def lab(
    *, examples: Mapping[str, Values] | None = None, animation: Animation | None = None
) -> Callable[[LabFunction], Lab]:
    """Declare a lab. `examples` are named settings; the docstring is the lab's summary."""

    def declare(function: LabFunction) -> Lab:
        parameters = dict(inspect.signature(function).parameters)
        supplied = frozenset(name for name in ("rng", "memory") if parameters.pop(name, None))
        controls = {name: get_args(item.annotation)[1] for name, item in parameters.items()}
        defaults = {name: item.default for name, item in parameters.items()}
        return Lab(function, controls, defaults, supplied, examples or {}, animation)

    return declare


def load_lab(identifier: str) -> Lab:
    """The lab `chapter.some-name` is `some_name` in chapters/chapter/labs/some_name.py."""
    place = locate(identifier, "lab")
    name = python_name(place.id)
    module = importlib.import_module(f"chapters.{python_name(place.chapter.id)}.labs.{name}")
    found: Lab = getattr(module, name)
    return found
