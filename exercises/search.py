"""Search over lessons, labs, exercises and terms. It reads files, and imports no mathematics."""

import ast
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import chapters
from chapters.catalogue import Place, exercise_module, locate, places, python_name
from chapters.lookup.glossary import find_terms
from chapters.lookup.references import read_reference, sections_covering
from chapters.lookup.words import spaced, words_of


@dataclass(frozen=True)
class Hit:
    """`kind` is the place's, or `term`. `context` is lesson markup if `is_markup`."""

    kind: str
    title: str
    place: Place
    context: str
    is_markup: bool = False


def search(query: str) -> list[Hit]:
    """The best first. Every word must begin a word of the text."""
    if reference := read_reference(query):
        covering = sections_covering(reference)
        if covering:
            return [Hit("section", place.title, place, written) for place, written in covering]
    if not query.strip():
        return []
    found = find_terms(query)
    hits = [Hit("term", term.english, locate(term.section), term.meaning) for term in found]
    wanted = words_of(query)
    matches = _matches(wanted)
    if not matches and found:
        matches = _matches(words_of(found[0].english))  # the query was in another language
    return hits[:3] + matches + hits[3:]


def _matches(wanted: list[str]) -> list[Hit]:
    scored = []
    phrase = " " + " ".join(wanted)
    for place, title, body in _index():
        if wanted and all(f" {word}" in title or f" {word}" in body for word in wanted):
            score = sum(3 * (f" {w}" in title) + math.log1p(body.count(f" {w}")) for w in wanted)
            score += 3 * (phrase in title) + 2 * (phrase in body) + 3 * (place.kind == "section")
            scored.append((score, place))
    scored.sort(key=lambda pair: -pair[0])
    return [_hit(place, wanted) for _, place in scored]


def _hit(place: Place, wanted: list[str]) -> Hit:
    if place.kind != "section":
        return Hit(place.kind, place.title, place, f"In “{place.section.title}”")
    best = max(_sentences(place.id), key=lambda pair: sum(f" {word}" in pair[1] for word in wanted))
    return Hit(place.kind, place.title, place, best[0], is_markup=True)


@cache
def _sentences(section: str) -> list[tuple[str, str]]:
    """Those of a lesson's running text, each with its searchable form."""
    paragraphs = re.sub(r"(?m)^> ?", "", locate(section).section.lesson()).split("\n\n")
    prose = (
        " ".join(p.split()) for p in paragraphs if re.match(r"\*\*|\w|\$[^$]", p) and "$$" not in p
    )
    sentences: list[str] = []
    for piece in (piece for text in prose for piece in re.split(r"(?<=[.?]) (?=[A-Z])", text)):
        # A full stop inside maths or bold type ends nothing.
        if sentences and (sentences[-1].count("$") % 2 or sentences[-1].count("**") % 2):
            sentences[-1] += f" {piece}"
        else:
            sentences.append(piece)
    return [(sentence, spaced(sentence)) for sentence in sentences]


@cache
def _index() -> list[tuple[Place, str, str]]:
    return [
        (place, spaced(f"{place.title} {place.id.rpartition('.')[2]}"), spaced(_body(place)))
        for place in places("section", "lab", "exercise")
    ]


def _body(place: Place) -> str:
    chapter = python_name(place.chapter.id)
    if place.kind == "section":
        return f"{place.section.source} {place.chapter.title} {place.section.lesson()}"
    if place.kind == "lab":
        path = Path(chapters.__file__).parent / chapter / "labs" / f"{python_name(place.id)}.py"
    else:
        path = Path(__file__).parent / f"{exercise_module(place).replace('.', '/')}.py"
    return _wording(path).get(python_name(place.id), "")


@cache
def _wording(module: Path) -> dict[str, str]:
    """The text in each function. Running them all to get it would take many seconds."""
    functions = (n for n in ast.parse(module.read_bytes()).body if isinstance(n, ast.FunctionDef))
    return {function.name: " ".join(_strings(function)) for function in functions}


def _strings(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
