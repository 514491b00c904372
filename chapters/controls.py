"""The kinds of lab parameter. Each reads its value from text and writes it back."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from engine.errors import InputError
from engine.wording import listed, number

Value = float | int | str


@dataclass(frozen=True)
class Control(ABC):
    """`when` maps other parameters to the values under which this one matters.

    A value that `belongs_to` another parameter, as a site does to a graph, goes blank when the
    reader changes that one.
    """

    label: str
    help: str
    _: KW_ONLY
    when: Mapping[str, Sequence[str]] = field(default_factory=dict)
    belongs_to: str | None = None

    def applies(self, values: Mapping[str, Value]) -> bool:
        return all(values[name] in options for name, options in self.when.items())

    @property
    @abstractmethod
    def allowed(self) -> str:
        """What may be typed, in a few words."""

    @abstractmethod
    def read(self, text: str) -> Value: ...


@dataclass(frozen=True)
class Slider(Control):
    """A number in a closed range. The slider moves by `step`; typed values need not."""

    low: float
    high: float
    step: float = 0.01

    @property
    def allowed(self) -> str:
        return f"{number(self.low, 8)} to {number(self.high, 8)}"

    def read(self, text: str) -> float:
        from engine.expressions import parse_expression

        value = float(parse_expression(text)())
        if not self.low <= value <= self.high:
            raise InputError(f"{text.strip()} is out of range. Give a number from {self.allowed}.")
        return value

    def snapped(self, value: float) -> float:
        """The nearest multiple of the step, kept within the range."""
        return min(self.high, max(self.low, round(round(value / self.step) * self.step, 12) + 0.0))

    def shown(self, value: float) -> str:
        decimals = max(0, math.ceil(-math.log10(self.step) - 1e-9))
        on_step = abs(value - round(value, decimals)) < 1e-12
        return f"{value:.{decimals}f}".replace("-", "−") if on_step else number(value, 6)


@dataclass(frozen=True)
class Count(Slider):
    """A whole number in a closed range."""

    step: int = 1

    def read(self, text: str) -> int:
        value = super().read(text)
        if value % 1:
            raise InputError(f"{text.strip()} is not whole. Give a whole number, {self.allowed}.")
        return int(value)

    def snapped(self, value: float) -> int:
        return int(super().snapped(value))


@dataclass(frozen=True)
class Choice(Control):
    """One of a few words."""

    options: Sequence[str]

    @property
    def allowed(self) -> str:
        return listed(self.options, conjunction="or", most=30)

    def read(self, text: str) -> str:
        for option in self.options:
            if option.lower() == text.strip().lower():
                return option
        raise InputError(f"'{text}' is not on offer. Choose {self.allowed}.")


@dataclass(frozen=True)
class Entry(Control):
    """Free text, which the lab reads. `width` is the room that a typical value needs."""

    width: int = 24

    @property
    def allowed(self) -> str:
        return "text"

    def read(self, text: str) -> str:
        return text.strip()


@dataclass(frozen=True)
class OpenChoice(Choice):
    """Suggestions, or else anything that `other` describes, such as the reader's own file."""

    other: str

    @property
    def allowed(self) -> str:
        return f"{', '.join(self.options)}, or {self.other}"

    def read(self, text: str) -> str:
        if not text.strip():
            raise InputError(f"Give {self.allowed}.")
        return text.strip()


@dataclass(frozen=True)
class GraphChoice(OpenChoice):
    """Pass the value to `chapters.graph_settings.chosen_graph`."""

    other: str = "a graph file, a bundled name, or a form such as grid:4x5 or edges:1-2,2-3"


@dataclass(frozen=True)
class Site(Control):
    """A site of a graph. Blank leaves the choice to the lab, which reports it as `settled`."""

    _: KW_ONLY
    belongs_to: str | None = "graph"

    @property
    def allowed(self) -> str:
        return "a site's id or name"

    def read(self, text: str) -> str:
        return text.strip()


@dataclass(frozen=True)
class SiteSet(Entry):
    """Several sites of a graph. A click on a site in a picture adds it or takes it out."""

    width: int = 10
    _: KW_ONLY
    belongs_to: str | None = "graph"

    @property
    def allowed(self) -> str:
        return "site ids, such as 1 4"


@dataclass(frozen=True)
class EdgeEdits(Entry):
    """Edges to add to a graph, or to remove if they are there. Clicks on two sites type one."""

    width: int = 14
    _: KW_ONLY
    belongs_to: str | None = "graph"

    @property
    def allowed(self) -> str:
        return "pairs of sites, such as 1-2 3-5"
