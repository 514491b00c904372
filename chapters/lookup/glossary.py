"""The course's terms, in the three languages of its sources."""

from dataclasses import dataclass
from functools import cache

from chapters.catalogue import chapters
from chapters.lookup.words import spaced, words_of


@dataclass(frozen=True, kw_only=True)
class Term:
    """`section` is the ID of the lesson that introduces it."""

    english: str
    portuguese: str
    spanish: str
    meaning: str
    section: str
    notation: str = ""

    @property
    def names(self) -> tuple[str, ...]:
        return self.english, self.portuguese, self.spanish, self.notation


@cache
def terms() -> tuple[Term, ...]:
    entries = (entry for c in chapters() for entry in c.read_toml("glossary.toml").get("term", []))
    return tuple(sorted((Term(**entry) for entry in entries), key=lambda t: t.english.casefold()))


def find_terms(query: str) -> list[Term]:
    """Terms with these words in a name or in the notation, exact matches first."""
    wanted = words_of(query)

    def rank(term: Term) -> int | None:
        names = list(map(spaced, term.names))
        if query.strip() == term.notation or (wanted and spaced(query) in names):
            return 0
        if wanted and any(all(f" {word}" in name for word in wanted) for name in names):
            return 1
        return 2 if query.strip() in term.notation else None

    if not query.strip():
        return list(terms())
    ranked = [(found, term) for term in terms() if (found := rank(term)) is not None]
    return [term for _, term in sorted(ranked, key=lambda pair: pair[0])]
