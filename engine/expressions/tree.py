"""The nodes of a parsed expression."""

from dataclasses import dataclass

COMPARISONS = ("<", "≤", ">", "≥", "=", "≠")


@dataclass(frozen=True)
class Number:
    digits: str


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Negation:
    operand: "Node"


@dataclass(frozen=True)
class Operation:
    operator: str
    left: "Node"
    right: "Node"


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple["Node", ...]


Node = Number | Name | Negation | Operation | Call


def names_in(node: Node) -> frozenset[str]:
    match node:
        case Number():
            return frozenset()
        case Name(name):
            return frozenset({name})
        case Negation(operand):
            return names_in(operand)
        case Operation(_, left, right):
            return names_in(left) | names_in(right)
        case Call(_, arguments):
            return frozenset().union(*map(names_in, arguments))
