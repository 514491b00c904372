"""Words as they are compared: without case, accents or markup."""

import re
import unicodedata
from functools import lru_cache

_GREEK = re.compile("[α-ω]")


def words_of(text: str) -> list[str]:
    """A Greek letter becomes its name, as in LaTeX, so that ρ, rho and \\rho all match."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    named = _GREEK.sub(lambda found: f" {unicodedata.name(found[0]).split()[-1].lower()} ", plain)
    return [_one_spelling(word) for word in re.findall(r"[^\W_]+", named)]


def _one_spelling(word: str) -> str:
    """American and British spellings, and most plurals, meet."""
    for spelling, common in (
        ("iz", "is"),
        ("our", "or"),
        ("lamda", "lambda"),
        ("checker", "chequer"),
    ):
        word = word.replace(spelling, common) if len(word) > 4 else word
    return word.removesuffix("s") if len(word) > 4 and not word.endswith("ss") else word


@lru_cache(maxsize=4096)
def spaced(text: str) -> str:
    """The words with a space before each, so that a word's beginning can be searched for."""
    return f" {' '.join(words_of(text))} "
