"""The state of a lab's controls."""

from dataclasses import dataclass, field

from chapters.controls import Value
from chapters.labs import Lab, fresh_seed

OWN_EXAMPLE = "your own"


@dataclass
class LabSettings:
    lab: Lab
    values: dict[str, Value]
    seed: int = field(default_factory=fresh_seed)

    @property
    def example(self) -> str:
        """The worked case that the values amount to."""
        fitting = (
            n
            for n, case in self.lab.examples.items()
            if self.values == {**self.lab.defaults, **case}
        )
        return next(fitting, OWN_EXAMPLE)

    @property
    def command(self) -> str:
        return self.lab.command(self.values, self.seed)

    def change(self, name: str, value: Value) -> None:
        if name == "example":
            self.values = self.lab.values({}, example=str(value))
        else:
            self.values = self.lab.changed(self.values, name, value)

    def reseed(self) -> None:
        self.seed = fresh_seed()
