"""What every kind of answer can do."""

import re
from abc import ABC, abstractmethod
from typing import Any, Generic, TypeVar

Reading = TypeVar("Reading")

DIGIT_KEYS = (*"0123456789", ".", "/", "−")

_LEFT_SIDE = re.compile(r"^\s*[^\W\d](?:[^=∝≈<>!(\[]|\([^()]*\)|\[[^\[\]]*\])*[=∝≈](?!=)")


def right_side(text: str) -> str:
    """Drop a leading `p =`, `f(x) ∝` or `E[X | Y = y] =`, and a closing full stop."""
    return re.sub(r"(?<=[\w)])\.\s*$", "", _LEFT_SIDE.sub("", text)).strip().lstrip("=≈∝")


class Answer(ABC, Generic[Reading]):
    """An expected answer. `correct` and named mistakes are given in the kind's natural form."""

    kind: str
    correct: Any

    @property
    @abstractmethod
    def format(self) -> str:
        """How to type an answer and how closely it must match, in plain text."""

    @property
    @abstractmethod
    def keys(self) -> tuple[str, ...]:
        """Pieces of text from which an answer can be put together without a keyboard."""

    @property
    def listing(self) -> str:
        """Markdown that follows the prompt, such as the options of a choice."""
        return ""

    @abstractmethod
    def read(self, text: str) -> Reading:
        """Raises InputError if the text is unreadable, which is not the same as wrong."""

    @abstractmethod
    def show(self, reading: Reading) -> str: ...

    @abstractmethod
    def write(self, value: Any) -> str:
        """Text that reads as `value`."""

    @abstractmethod
    def matches(self, reading: Reading, value: Any) -> bool: ...

    def accepts(self, reading: Reading) -> bool:
        return self.matches(reading, self.correct)

    def diagnose(self, reading: Reading) -> str:
        """What can be said about a wrong answer that is no named mistake."""
        return ""
