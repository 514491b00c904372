"""From a number in one of the texts to the sections that cover it."""

import re
from dataclasses import dataclass
from functools import lru_cache

from chapters.catalogue import Place, places
from chapters.lookup.words import words_of

_NUMBER = re.compile(r"(?<![\w.])(?:\d+|[A-Z](?=\.\d)|(?<=§)[A-Z])(?:\.\d+)*(?!\w)")
_ANNEX = re.compile(r"\b(?:annex|anexo|appendix|ap[eéê]ndice)\s+([a-z])\b", re.IGNORECASE)
_KINDS = {
    "section": "section sec secao seccion chapter ch cap capitulo",
    "theorem": "theorem thm teorema",
    "definition": "definition def definicao definicion",
    "example": "example ex exemplo ejemplo",
    "exercise": "exercise exercicio ejercicio",
    "equation": "equation eq equacao ecuacion formula",
    "table": "table tab tabela tabla cuadro",
    "figure": "figure fig figura",
    "lemma": "lemma lema",
    "corollary": "corollary corolario",
    "proposition": "proposition proposicao proposicion",
}
_TEXTS = {
    "book": "book livro libro assuncao",
    "krainski": "krainski",
    "cecilio": "cecilio ayala",
    "blocking": "blocking study",
    "goto": "goto",
}


@dataclass(frozen=True)
class Reference:
    """Such as Book Theorem 6.3.1. The text and the kind are empty if they were not named."""

    text: str
    kind: str
    number: tuple[str, ...]


@lru_cache(maxsize=4096)
def read_reference(written: str) -> Reference | None:
    """None unless it is one number, with nothing but a text and a kind around it."""
    written = _ANNEX.sub(lambda found: f"§{found[1].upper()}", written)
    numbers = _NUMBER.findall(written)
    if len(numbers) != 1:
        return None
    words = set(words_of(_NUMBER.sub(" ", written))) - {"of", "in", "the", "do", "de", "del"}
    named = []
    for table in (_TEXTS, _KINDS):
        key = next((key for key, names in table.items() if words & set(words_of(names))), "")
        words -= set(words_of(table.get(key, "")))
        named.append(key)
    text, kind = named
    kind = kind or ("section" if "§" in written else "equation" if "(" in written else "")
    return None if words else Reference(text, kind, tuple(numbers[0].split(".")))


def sections_covering(wanted: Reference) -> list[tuple[Place, str]]:
    """Each with the reference that it lists. Without an exact match, the nearest enclosing part."""
    listed = [
        (place, written, reference)
        for place in places("section")
        for written in place.section.covers
        if (reference := read_reference(written)) and wanted.text in ("", reference.text)
    ]
    listed.sort(
        key=lambda entry: (entry[2].text != "book", entry[2].kind != (wanted.kind or "section"))
    )
    found = [entry for entry in listed if entry[2].number == wanted.number]
    found = [entry for entry in found if entry[2].kind == wanted.kind] or found
    for depth in range(len(wanted.number), 0, -1):
        found = found or [
            entry
            for entry in listed
            if entry[2].kind == "section"
            and entry[2].number[:depth] == wanted.number[:depth]
            and (depth == len(wanted.number) or len(entry[2].number) == depth)
        ]
    first: dict[str, tuple[Place, str]] = {}
    for place, written, _ in found:
        first.setdefault(place.id, (place, written))
    return list(first.values())
