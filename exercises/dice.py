"""The random choices that make one variant of an exercise."""

import random
from collections.abc import Iterable, Sequence
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Built on `random.random` alone, whose sequence Python keeps the same between versions."""

    def __init__(self, exercise: str, variant: int) -> None:
        self._source = random.Random(f"{exercise}/{variant}")

    def integer(self, low: int, high: int) -> int:
        """From `low` to `high`, both included."""
        return low + int(self._source.random() * (high - low + 1))

    def pick(self, options: Sequence[T]) -> T:
        return options[self.integer(0, len(options) - 1)]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self._source.random())

    def sample(self, items: Iterable[T], count: int) -> list[T]:
        return self.shuffled(items)[:count]

    def scrambled(self, items: Sequence[T]) -> list[T]:
        """Shuffled so that neither the first nor the last item keeps its place."""
        while True:
            order = self.shuffled(items)
            if order[0] != items[0] and order[-1] != items[-1]:
                return order
