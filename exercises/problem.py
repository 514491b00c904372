"""One variant of an exercise, and how an answer to it is graded."""

import importlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from chapters.catalogue import exercise_module, locate, python_name
from engine.errors import InputError
from exercises.answers import Answer
from exercises.dice import Dice
from exercises.progress.events import LAST_VARIANT

_MOST_THROWS = 40


@dataclass(frozen=True)
class Mistake:
    """A wrong answer that people give, in the answer's natural form, and plain text on why."""

    value: Any
    message: str = ""


@dataclass(frozen=True)
class Grade:
    """An invalid answer could not be read, and is not counted as an attempt."""

    verdict: Literal["correct", "incorrect", "invalid"]
    read_as: str | None
    feedback: str


@dataclass(frozen=True, kw_only=True)
class Problem:
    """The question, hints and steps are Markdown. `moral` is plain text for a right answer."""

    question: str
    answer: Answer[Any]
    hints: Sequence[str]
    steps: Sequence[str]
    mistakes: Sequence[Mistake]
    moral: str

    @property
    def prompt(self) -> str:
        return f"{self.question}\n\n{self.answer.listing}".strip()

    @property
    def solution(self) -> str:
        """Text that `grade` accepts."""
        return self.answer.write(self.answer.correct)

    @property
    def solution_label(self) -> str:
        return "One answer" if self.answer.kind == "construct" else "Answer"

    @property
    def working(self) -> str:
        """The steps as a numbered list."""
        numbered = enumerate(self.steps, start=1)
        return "\n\n".join(f"{n}. " + step.replace("\n", "\n   ") for n, step in numbered)

    def tells_mistakes_apart(self) -> bool:
        """False if these numbers let a wrong method succeed, or pass for another wrong method."""
        for index, mistake in enumerate(self.mistakes):
            reading = self.answer.read(self.answer.write(mistake.value))
            earlier = (self.answer.matches(reading, other.value) for other in self.mistakes[:index])
            if self.answer.accepts(reading) or any(earlier):
                return False
        return True

    def preview(self, text: str) -> str:
        """How an unfinished answer reads, which gives nothing away; or how to begin one."""
        if not text.strip():
            return self.answer.format
        try:
            return f"Reads as {self.answer.show(self.answer.read(text))}"
        except InputError as error:
            return str(error)

    def grade(self, text: str) -> Grade:
        try:
            reading = self.answer.read(text)
        except InputError as error:
            return Grade("invalid", None, str(error))
        shown = self.answer.show(reading)
        if self.answer.accepts(reading):
            return Grade("correct", shown, self.moral)
        named = (m.message for m in self.mistakes if self.answer.matches(reading, m.value))
        feedback = next(named, "") or self.answer.diagnose(reading)
        return Grade("incorrect", shown, feedback or "Check each step, or take a hint.")


def load_problem(identifier: str, variant: int) -> Problem:
    """The exercise `chapter.some-name` is `some_name` in exercises/chapter/its_section.py.

    The dice are thrown again until the numbers tell the named mistakes apart.
    """
    place = locate(identifier, "exercise")
    if not 0 <= variant <= LAST_VARIANT:
        raise InputError(f"There is no variant {variant}. Give one from 0 to {LAST_VARIANT:,}.")
    module = importlib.import_module(f"exercises.{exercise_module(place)}")
    make = getattr(module, python_name(place.id))
    dice = Dice(place.id, variant)
    for _ in range(_MOST_THROWS):
        problem: Problem = make(dice)
        if place.is_program or problem.tells_mistakes_apart():
            return problem
    raise RuntimeError(f"In {place.id}, a named mistake always passes or repeats another.")
