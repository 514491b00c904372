"""Splits typed text into numbers, names, functions and symbols."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from engine.errors import InputError
from engine.expressions.vocabulary import CONSTANTS, FUNCTIONS, GREEK, SYNONYMS

Kind = Literal["number", "name", "function", "symbol", "end"]

OPENING, CLOSING = "([{", ")]}"

_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑", "-"),
        **dict.fromkeys("×·⋅∙∗", "*"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True)),
        **{letter: name for name, letter in GREEK.items()},
        "µ": "mu",
        "ϕ": "phi",
        "ϱ": "rho",
        "ϵ": "epsilon",
        "ˆ": "^",
        "$": " ",
        "½": "(1/2)",
        "⅓": "(1/3)",
        "⅔": "(2/3)",
        "¼": "(1/4)",
        "¾": "(3/4)",
    }
)
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿˣʸ"
_LOWER = str.maketrans(_RAISED, "0123456789-+nxy")
_SPELLINGS = {
    r"\*\*": "^",
    r"<=": "≤",
    r">=": "≥",
    r"==": "=",
    r"!=": "≠",
    r"\\(?:cdot|times)": "*",
    r"\\(?:left|right|,)": " ",
    r"\\[dt]?frac": " frac",
    r"\\(?=[A-Za-z])": " ",
    r"\b(?:np|numpy|math)\.": "",
    r"(?<=[A-Za-z])_\{([0-9]+)\}": r"\1",
    r"(?<=[A-Za-z])_(?=[0-9])": "",
}
_POINT_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_COMMA_NUMBER = re.compile(r"[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?")
_LETTERS = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_SYMBOLS = "+-*/^!%|,;<≤>≥=≠" + OPENING + CLOSING


@dataclass(frozen=True)
class Token:
    kind: Kind
    text: str
    after_space: bool = False


def normalise(text: str) -> str:
    """Rewrite typeset, LaTeX and Python spellings in one plain form."""
    text = re.sub(f"[{_RAISED}]+", lambda raised: f"^({raised[0].translate(_LOWER)})", text)
    text = text.translate(_LOOKALIKES).replace("√", "sqrt")
    for spelling, plain in _SPELLINGS.items():
        text = re.sub(spelling, plain, text)
    return text


def tokenise(text: str, variables: Sequence[str]) -> Iterator[Token]:
    """Yield the tokens of `text`, then an end token."""
    text = normalise(text)
    words = _words(variables)
    # Inside min(…) and the like a comma separates; anywhere else it is a decimal mark.
    comma_separates = [False]
    previous = Token("end", "")
    position = 0
    while position < len(text):
        if text[position].isspace():
            position += 1
            continue
        spaced = position > 0 and text[position - 1].isspace()
        number = None if comma_separates[-1] else _COMMA_NUMBER.match(text, position)
        if number := number or _POINT_NUMBER.match(text, position):
            token = Token("number", number[0].replace(",", "."), spaced)
            position = number.end()
        elif _LETTERS.match(text, position):
            kind, name, position = _next_word(text, position, words, variables)
            token = Token(kind, name, spaced)
        elif text[position] in _SYMBOLS:
            token = Token("symbol", text[position], spaced)
            position += 1
            if token.text in OPENING:
                function = FUNCTIONS.get(previous.text) if previous.kind == "function" else None
                comma_separates.append(function is not None and function.arity > 1)
            elif token.text in CLOSING and len(comma_separates) > 1:
                comma_separates.pop()
        else:
            raise InputError(f"Cannot read the character {text[position]!r}. Leave it out.")
        yield token
        previous = token
    yield Token("end", "")


def _words(variables: Sequence[str]) -> dict[str, tuple[Kind, str]]:
    words: dict[str, tuple[Kind, str]] = {name: ("function", name) for name in [*FUNCTIONS, "frac"]}
    words |= {synonym: ("function", name) for synonym, name in SYNONYMS.items()}
    words |= {name: ("name", name) for name in CONSTANTS}
    return words | {normalise(name): ("name", name) for name in variables}


def _next_word(
    text: str, start: int, words: dict[str, tuple[Kind, str]], variables: Sequence[str]
) -> tuple[Kind, str, int]:
    """Take the longest known word, so that `xy` is x times y and `exp` is not e times x times p."""
    for spelling in sorted(words, key=lambda word: (-len(word), not text.startswith(word, start))):
        end = start + len(spelling)
        if text[start:end].lower() != spelling.lower():
            continue
        if spelling in ("log2", "log10") and not text.startswith("(", end):
            continue
        kind, name = words[spelling]
        if kind == "name" and text[end : end + 1].isdigit():
            if name in CONSTANTS or not variables:
                break
            raise InputError(
                f"'{text[start : end + 1]}' is unclear. Write {name}^{text[end]} for a power "
                f"or {text[end]}*{name} for a product."
            )
        return kind, name, end
    whole = next(word[0] for word in _LETTERS.finditer(text) if word.end() > start)
    allowed = f"Use only {', '.join(variables)}" if variables else "Use only numbers"
    raise InputError(f"Unknown name '{whole}'. {allowed} and functions such as exp, log and sqrt.")
