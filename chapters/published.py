"""Results that the texts print, recomputed, and the mistakes in those texts."""

import importlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from chapters.catalogue import Chapter, chapters, python_name
from engine.errors import InputError

Figures = float | str | Sequence[float]


@dataclass(frozen=True, kw_only=True)
class Published:
    """A printed value and the engine call that should give it.

    Where the text is mistaken, `corrected` is the right value and `reason` says why.
    """

    id: str
    source: str
    what: str
    printed: Figures
    compute: Callable[[], Figures]
    tolerance: float = 1e-9
    corrected: Figures | None = None
    reason: str = ""

    def reproduce(self) -> "Reproduction":
        computed = self.compute()
        expected = self.printed if self.corrected is None else self.corrected
        return Reproduction(
            self, computed, self._matches(computed, self.printed), self._matches(computed, expected)
        )

    def _matches(self, computed: Figures, expected: Figures) -> bool:
        import numpy as np

        if isinstance(computed, str) or isinstance(expected, str):
            return computed == expected
        same_shape = np.shape(computed) == np.shape(expected)
        return same_shape and np.allclose(computed, expected, rtol=0, atol=self.tolerance)


@dataclass(frozen=True)
class Reproduction:
    """`as_printed` is false for a known mistake; `agrees` then refers to the corrected value."""

    published: Published
    computed: Figures
    as_printed: bool
    agrees: bool


@dataclass(frozen=True)
class Erratum:
    """`section` is the ID of the lesson that covers the place."""

    source: str
    reads: str
    should_be: str
    section: str


def published_results(identifiers: Sequence[str] = ()) -> list[Published]:
    """The results with these IDs, or in these chapters; all of them if none is named."""
    known: list[Published] = []
    for chapter in chapters():
        if chapter.sections:
            known += importlib.import_module(
                f"chapters.{python_name(chapter.id)}.published"
            ).RESULTS
    chosen: dict[str, Published] = {}
    for identifier in identifiers:
        named = {r.id: r for r in known if identifier in (r.id, r.id.partition(".")[0])}
        if not named:
            raise InputError(
                f"There is no published result '{identifier}'. `mrf reproduce --list` shows them."
            )
        chosen |= named
    return list(chosen.values()) or known


def errata(chapter: Chapter) -> list[Erratum]:
    return [Erratum(**entry) for entry in chapter.read_toml("errata.toml").get("erratum", [])]
