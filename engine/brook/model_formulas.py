"""A conditional written as a formula."""

from collections.abc import Mapping
from decimal import Decimal

import numpy as np

from engine.arrays import Booleans, Floats
from engine.brook.model_entries import Rule
from engine.brook.space import StateSpace, label
from engine.errors import InputError
from engine.expressions import parse_expression

FORMULA_KEYS = ("weight", "log_weight", "p", "log_odds")


@np.errstate(all="ignore")
def formula_rule(
    space: StateSpace, axis: int, key: str, text: object, values: Mapping[str, Floats], own: str
) -> Rule:
    """`values` are what the formula may use, and `own` names the variable itself among them."""
    if isinstance(text, bool) or not isinstance(text, str | int | Decimal):
        raise InputError(f"{key} must be a formula in quotation marks. For numbers, use table.")
    formula = parse_expression(str(text), variables=list(values))
    result = formula(**{name: values[name] for name in formula.variables})
    result = result + np.zeros((1,) * len(space.shape))

    def refuse(faults: Booleans, problem: str) -> None:
        if faults.any():
            index = np.unravel_index(faults.argmax(), faults.shape)
            settings = zip(space.names, space.at(index), faults.shape, strict=True)
            where = ", ".join(f"{name} = {label(state)}" for name, state, n in settings if n > 1)
            raise InputError(f"{key} is {problem}{where and ' at '}{where}. Correct the formula.")

    refuse(np.isnan(result), "undefined")
    if key in ("weight", "log_weight"):
        refuse(result == np.inf, "infinite")
        if key == "weight":
            refuse(result < 0, "negative")
        if result.shape[axis] == 1 < space.shape[axis] and formula.variables:
            raise InputError(
                f"{key} does not depend on {own}, so it would make all states equally likely. "
                f"Write the weight of each state {own}, or use p or log_odds."
            )
        return Rule(np.log(result) if key == "weight" else result)
    if space.shape[axis] != 2 or result.shape[axis] > 1:
        raise InputError(
            f"{key} gives the chance of the second of two states from the other variables alone. "
            "With more states, or a formula in the variable itself, use weight or log_weight."
        )
    if key == "p":
        refuse((result < 0) | (result > 1), "outside 0 to 1")
        pair = [np.log1p(-result), np.log(result)]
    else:
        pair = [-np.logaddexp(0, result), -np.logaddexp(0, -result)]
    return Rule(np.concatenate(pair, axis=axis), complemented=key == "p")
