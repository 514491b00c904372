"""Writes a tree back as text, with every bracket that the reading depends on."""

import re

from engine.expressions.tree import COMPARISONS, Call, Name, Negation, Node, Number, Operation
from engine.expressions.vocabulary import GREEK

_RAISE = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LOWER = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_COMPARISON, _SUM, _SIGN, _PRODUCT, _POWER, _ATOM = range(6)


def symbol(name: str) -> str:
    """`beta1` as β₁."""
    stem = name.rstrip("0123456789")
    return GREEK.get(stem, stem) + name[len(stem) :].translate(_LOWER)


def write(node: Node) -> str:
    match node:
        case Number(digits):
            return digits
        case Name(name):
            return symbol(name)
        case Negation(operand):
            return "−" + _operand(operand, _PRODUCT)
        case Call("sqrt", (argument,)):
            return "√" + _operand(argument, _ATOM)
        case Call("factorial", (argument,)):
            return _operand(argument, _ATOM) + "!"
        case Call(function, arguments):
            return f"{function}({', '.join(map(write, arguments))})"
        case Operation("^", base, exponent):
            if re.fullmatch("−?[0-9]+", raised := write(exponent)):
                return _operand(base, _ATOM) + raised.translate(_RAISE)
            return f"{_operand(base, _ATOM)}^({raised})"
        case Operation("*", Operation("/") as left, right):
            return f"({write(left)})·{_operand(right, _POWER)}"
        case Operation("*" | "/" as operator, left, right):
            sign = "·" if operator == "*" else "/"
            return f"{_operand(left, _SIGN)}{sign}{_operand(right, _POWER)}"
        case Operation("+" | "-" as operator, left, right):
            sign = "+" if operator == "+" else "−"
            return f"{_operand(left, _SUM)} {sign} {_operand(right, _PRODUCT)}"
        case Operation(operator, left, right):
            return f"{_operand(left, _SUM)} {operator} {_operand(right, _SUM)}"


def _operand(node: Node, needed: int) -> str:
    return write(node) if _binding(node) >= needed else f"({write(node)})"


def _binding(node: Node) -> int:
    match node:
        case Negation():
            return _SIGN
        case Operation("+" | "-"):
            return _SUM
        case Operation("*" | "/", left):
            return _SIGN if _binding(left) == _SIGN else _PRODUCT
        case Operation("^") | Call("sqrt" | "factorial"):
            return _POWER
        case Operation(operator) if operator in COMPARISONS:
            return _COMPARISON
        case _:
            return _ATOM
