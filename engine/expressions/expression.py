"""The public face of the parser."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.errors import InputError
from engine.expressions.evaluation import in_floats
from engine.expressions.parser import parse
from engine.expressions.printing import write
from engine.expressions.tree import Node, names_in


@dataclass(frozen=True)
class Expression:
    """A formula made by `parse_expression`. `str` gives the reading, with its brackets.

    `variables` are the ones that the formula really uses.
    """

    _tree: Node = field(repr=False)
    variables: frozenset[str]

    def __call__(self, /, **values: ArrayLike) -> Floats:
        """Evaluate over broadcast arrays. Undefined points give NaN and overflow gives infinity."""
        if missing := sorted(self.variables - values.keys()):
            raise InputError(f"{self} needs a value for {', '.join(missing)}.")
        arrays = {name: np.asarray(value, dtype=np.float64) for name, value in values.items()}
        with np.errstate(all="ignore"):
            result = in_floats(self._tree, {name: arrays[name] for name in self.variables})
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        return np.broadcast_to(result, shape).copy()

    def __str__(self) -> str:
        return write(self._tree)


def parse_expression(text: str, *, variables: Sequence[str] = ()) -> Expression:
    """Read a formula in the named variables, or raise `InputError` saying what is wrong.

    Decimal commas, implicit products, superscripts and Greek letters read as meant, and
    comparisons give 0 or 1. Name Greek variables in Latin letters.

    >>> formula = parse_expression("2ρx²", variables=["x", "rho"])
    >>> str(formula), float(formula(x=3, rho=0.5))
    ('2·ρ·x²', 9.0)
    """
    tree = parse(text, variables)
    return Expression(tree, names_in(tree) & frozenset(variables))
