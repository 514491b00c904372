"""Evaluates a tree: over arrays, over arrays with an error bound, or in fractions at a point."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from engine.arrays import Floats
from engine.expressions.tree import Call, Name, Negation, Node, Number, Operation
from engine.expressions.vocabulary import CONSTANTS, FUNCTIONS

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "=": operator.eq,
    "≠": operator.ne,
}
_LARGEST_EXPONENT = 700.0
_EPSILON = math.ulp(1.0)


def in_floats(node: Node, values: Mapping[str, Floats]) -> Floats:
    """Every step is one NumPy call on doubles, so even 9^9^9 overflows at once."""
    result: Any
    match node:
        case Number(digits):
            result = float(digits)
        case Name(name):
            result = values[name] if name in values else CONSTANTS[name]
        case Negation(operand):
            result = -in_floats(operand, values)
        case Operation(symbol, left, right):
            result = _OPERATORS[symbol](in_floats(left, values), in_floats(right, values))
        case Call(function, arguments):
            result = FUNCTIONS[function].apply(*(in_floats(item, values) for item in arguments))
    return np.asarray(result, dtype=np.float64)


def with_error(node: Node, values: Mapping[str, Floats]) -> tuple[Floats, Floats]:
    """The value and a bound on its rounding error, which cancellation can make large."""
    step: Callable[..., Any]
    match node:
        case Number() | Name():
            value = in_floats(node, values)
            exact = (isinstance(node, Name) and node.name in values) | (value % 1 == 0)
            return value, np.where(exact, 0.0, _EPSILON * np.abs(value))
        case Negation(operand):
            step, children = operator.neg, [operand]
        case Operation(symbol, left, right):
            step, children = _OPERATORS[symbol], [left, right]
        case Call(function, arguments):
            step, children = FUNCTIONS[function].apply, list(arguments)
    inputs, errors = zip(*(with_error(child, values) for child in children), strict=True)
    value = np.asarray(step(*inputs), dtype=np.float64)
    return value, _EPSILON * np.abs(value) + sensitivity(step, inputs, errors, value)


def sensitivity(
    function: Callable[..., Any], inputs: Sequence[Floats], errors: Sequence[Floats], value: Floats
) -> Floats:
    """How far `value`, which is `function(*inputs)`, moves when each input moves by its error."""
    total = np.zeros_like(value)
    for index, error in enumerate(errors):
        up, down = (
            np.abs(function(*inputs[:index], moved, *inputs[index + 1 :]) - value)
            for moved in (inputs[index] + error, inputs[index] - error)
        )
        total = total + np.nan_to_num(np.fmax(up, down), posinf=np.inf)
    return total


def in_fractions(node: Node, values: Mapping[str, Fraction]) -> Fraction:
    """Evaluate so that nothing rounds to exactly 0, 1 or infinity.

    Arithmetic is exact and exponentials are capped, so the result is no good as a value far out,
    but it tells a true boundary (p = 1) from a rounded one (p = logistic(50)). Raises
    ArithmeticError or ValueError where the expression is undefined.
    """
    match node:
        case Number(digits):
            return Fraction(repr(float(digits)))
        case Name(name):
            return values[name] if name in values else Fraction(CONSTANTS[name])
        case Negation(operand):
            return -in_fractions(operand, values)
        case Operation("^", left, right):
            return _capped_power(in_fractions(left, values), in_fractions(right, values))
        case Operation(symbol, left, right):
            exact = _OPERATORS[symbol](in_fractions(left, values), in_fractions(right, values))
            return Fraction(exact)
        case Call(function, arguments):
            return _capped_call(function, [in_fractions(item, values) for item in arguments])


def _capped_exp(power: Fraction | float) -> Fraction:
    return Fraction(math.exp(max(-_LARGEST_EXPONENT, min(_LARGEST_EXPONENT, power))))


def _capped_power(base: Fraction, exponent: Fraction) -> Fraction:
    if base == 0 or (base < 0 and exponent.denominator != 1):
        return Fraction(math.pow(base, exponent))
    sign = -1 if base < 0 and exponent.numerator % 2 else 1
    logarithm = math.log(abs(base.numerator)) - math.log(base.denominator)
    if abs(logarithm * exponent) < _LARGEST_EXPONENT:
        return Fraction(math.pow(base, exponent))
    return sign * _capped_exp(logarithm * exponent)


def _capped_call(function: str, arguments: list[Fraction]) -> Fraction:
    first = arguments[0]
    match function:
        case "exp":
            return _capped_exp(first)
        case "logistic":
            return 1 / (1 + _capped_exp(-first))
        case "tanh":
            return 2 / (1 + _capped_exp(-2 * first)) - 1
        case "cosh" | "sinh":
            return (
                _capped_exp(first) + (1 if function == "cosh" else -1) * _capped_exp(-first)
            ) / 2
        case "abs":
            return abs(first)
        case "min" | "max":
            return min(arguments) if function == "min" else max(arguments)
        case _:
            return Fraction(float(FUNCTIONS[function].apply(*map(np.float64, arguments))))
