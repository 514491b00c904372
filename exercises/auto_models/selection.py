"""Questions that ask which of several lettered cases have some property."""

from collections.abc import Sequence

from exercises.answers import Set
from exercises.answers.lettered import lettered, letters
from exercises.problem import Mistake


def which_of(cases: Sequence[tuple[str, bool, str]]) -> tuple[str, Set, list[str], list[Mistake]]:
    """From (case, verdict, reason): the listing, the answer, the steps, and each single slip."""
    named = dict(zip(letters(cases), cases, strict=True))
    right = {letter for letter, (_, holds, _) in named.items() if holds}
    return (
        lettered([text for text, _, _ in cases]),
        Set(sorted(right), list(named)),
        [f"({key}) {'Yes' if holds else 'No'}. {why}" for key, (_, holds, why) in named.items()],
        [
            Mistake(sorted(right ^ {letter}), f"Look again at ({letter}). {why}")
            for letter, (_, _, why) in named.items()
        ],
    )
