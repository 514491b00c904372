"""Open questions: any answer that has the property is right."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from exercises.answers.base import Answer, Reading


@dataclass(frozen=True)
class Construct(Answer[Reading]):
    """`example` is one right answer and reads the others. `fault` is empty for a right one."""

    example: Answer[Reading]
    fault: Callable[[Reading], str]
    instructions: str
    kind = "construct"

    @property
    def correct(self) -> Any:
        return self.example.correct

    @property
    def format(self) -> str:
        return f"{self.instructions} Any answer with the property passes."

    @property
    def keys(self) -> tuple[str, ...]:
        return self.example.keys

    def read(self, text: str) -> Reading:
        return self.example.read(text)

    def show(self, reading: Reading) -> str:
        return self.example.show(reading)

    def write(self, value: Any) -> str:
        return self.example.write(value)

    def matches(self, reading: Reading, value: Any) -> bool:
        """Two wrong constructions are the same mistake when they have the same fault."""
        return self.fault(reading) == self.fault(self.read(self.write(value)))

    def accepts(self, reading: Reading) -> bool:
        return not self.fault(reading)

    def diagnose(self, reading: Reading) -> str:
        return self.fault(reading)
