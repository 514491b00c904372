"""A typed conditional law, such as Normal(0.5*y, 1), and its density."""

import difflib
import re
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Booleans, Floats
from engine.compatibility.families import FAMILIES, SHORT_NAMES, Family
from engine.errors import InputError
from engine.expressions.evaluation import in_floats, in_fractions, sensitivity, with_error
from engine.expressions.lists import split_items
from engine.expressions.parser import parse
from engine.expressions.printing import write
from engine.expressions.tree import Node, names_in
from engine.wording import listed

_CALL = re.compile(r"\s*(?:[^~]*~)?\s*([^\W\d]\w*)\s*[(\[](.*)[)\]]\s*", re.DOTALL)
_EPSILON = float(np.finfo(np.float64).eps)
_SMALLEST_PRECISE = 1e-300


@dataclass(frozen=True)
class Law:
    """The law of `variable` (x or y), with parameters that are formulas in the other one."""

    variable: str
    family: Family
    formulas: tuple[Node, ...]

    @property
    def given(self) -> str:
        return "y" if self.variable == "x" else "x"

    @property
    def title(self) -> str:
        return f"{self.variable.upper()} given {self.given.upper()}"

    def __str__(self) -> str:
        return f"{self.family.name}({', '.join(map(write, self.formulas))})"

    @np.errstate(all="ignore")
    def parameters(self, given: Floats) -> list[Floats]:
        values = (in_floats(formula, {self.given: given}) + 0 * given for formula in self.formulas)
        return [np.where(np.abs(value) < _SMALLEST_PRECISE, 0.0, value) for value in values]

    @np.errstate(all="ignore")
    def defined(self, given: Floats) -> Booleans:
        parameters = self.parameters(given)
        return np.asarray(np.isfinite(parameters).all(axis=0) & self.family.valid(*parameters))

    @np.errstate(all="ignore")
    def saturated(self, given: Floats) -> Booleans:
        """Where only rounding or overflow makes the law look degenerate or undefined."""
        regular = self.family.regular or self.family.valid
        suspect = ~(self.defined(given) & regular(*self.parameters(given))) & np.isfinite(given)
        rounded = [value for value in np.unique(given[suspect]) if self._exactly_regular(value)]
        return np.isin(given, rounded)

    def _exactly_regular(self, given: float) -> bool:
        try:
            point = {self.given: Fraction(repr(float(given)))}
            exact = [in_fractions(formula, point) for formula in self.formulas]
        except OverflowError:
            return True
        except (ArithmeticError, ValueError):
            return False
        regular = self.family.regular or self.family.valid
        return bool(self.family.valid(*exact) and regular(*exact))

    @np.errstate(all="ignore")
    def bounds(self, given: Floats) -> tuple[Floats, Floats]:
        """The ends of the support, NaN where there is no law."""
        family = self.family
        low, high = family.bounds(*self.parameters(given)) if family.bounds else family.widest
        defined = self.defined(given)
        return np.where(defined, low, np.nan), np.where(defined, high, np.nan)

    @np.errstate(all="ignore")
    def log_density(self, values: ArrayLike, given: ArrayLike) -> Floats:
        """−∞ outside the support and where there is no law; NaN where doubles cannot tell."""
        values, given = np.asarray(values, dtype=np.float64), np.asarray(given, dtype=np.float64)
        low, high = self.bounds(given)
        if self.family.discrete:
            inside = (low <= values) & (values <= high) & (values % 1 == 0)
        else:
            inside = (low < values) & (values < high)
        total = self._sum_of_terms(values, *self.parameters(given))
        outside = np.where(self.saturated(given), np.nan, -np.inf)
        return np.where(inside, np.where(np.isfinite(total), total, np.nan), outside)

    @np.errstate(all="ignore")
    def rounding_error(self, values: Floats, given: Floats) -> Floats:
        """A generous bound on the error of `log_density` where that is finite."""
        pairs = [with_error(formula, {self.given: given}) for formula in self.formulas]
        parameters, errors = zip(*pairs, strict=True)
        terms = self.family.terms(values, *parameters)
        carried = sensitivity(
            lambda *moved: self._sum_of_terms(values, *moved),
            parameters,
            errors,
            np.asarray(sum(terms)),
        )
        return np.asarray(16 * (carried + _EPSILON * (1 + sum(map(np.abs, terms)))) + 0 * given)

    def _sum_of_terms(self, values: Floats, *parameters: Floats) -> Floats:
        return np.asarray(sum(self.family.terms(values, *parameters)))

    @np.errstate(all="ignore")
    def centre(self, given: Floats) -> Floats:
        """A value well inside the support, NaN where there is no law."""
        mean = np.where(self.defined(given), self.family.mean(*self.parameters(given)), np.nan)
        return np.asarray(np.round(mean) if self.family.discrete else mean, dtype=np.float64)

    @np.errstate(all="ignore")
    def draw(self, given: Floats, rng: np.random.Generator) -> Floats:
        """One draw for each of the values in `given`, NaN where there is no law."""
        parameters = np.array(self.parameters(given))
        defined = np.isfinite(parameters).all(axis=0) & self.family.valid(*parameters)
        draws = np.full(len(given), np.nan)
        draws[defined] = self.family.draw(rng, *parameters[:, defined])
        return draws


def parse_law(text: str, variable: str) -> Law:
    """Read the law of `variable`, which is x or y."""
    given = "y" if variable == "x" else "x"
    title = f"{variable.upper()} given {given.upper()}"
    if not (call := _CALL.fullmatch(text)):
        raise InputError(f"Cannot read '{text}' as {title}. Write a law like Normal({given}/2, 1).")
    family = _family(call[1])
    try:
        items = split_items(call[2], len(family.parameters), noun="parameters")
        formulas = tuple(parse(item, ["x", "y"]) for item in items)
    except InputError as error:
        raise InputError(f"In {title}, {family.signature}: {error}") from None
    if any(variable in names_in(formula) for formula in formulas):
        raise InputError(
            f"The law of {title} may depend on {given}, but not on {variable} itself. "
            "X given Y comes first, then Y given X."
        )
    return Law(variable, family, formulas)


def _family(name: str) -> Family:
    key = SHORT_NAMES.get(name.lower(), name.lower())
    if key in FAMILIES:
        return FAMILIES[key]
    if close := difflib.get_close_matches(key, FAMILIES, n=1, cutoff=0.7):
        raise InputError(f"Unknown law '{name}'. Did you mean {FAMILIES[close[0]].signature}?")
    known = listed([family.signature for family in FAMILIES.values()], conjunction="or")
    raise InputError(f"Unknown law '{name}'. Use {known}.")
