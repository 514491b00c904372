"""Controls that several labs and `mrf brook` share."""

import re
from collections.abc import Iterable

from chapters.controls import OpenChoice, Slider
from engine.brook.model_file import bundled_models
from engine.errors import InputError
from engine.expressions import parse_expression

MODEL = OpenChoice(
    "model",
    "A system of full conditionals; `mrf brook NAME --show` prints it",
    bundled_models(),
    "a TOML file of your own",
)
ALPHA = Slider("α", "The log-odds of a 1 when every neighbour is 0", -3, 3, 0.1)
BETA = Slider("β", "What each neighbour that is 1 adds to the log-odds", -2, 2, 0.05)


def read_parameters(settings: Iterable[str]) -> dict[str, float]:
    """From texts such as `beta=0.5` or `a=1 b=1/2`."""
    values = {}
    for text in settings:
        for setting in filter(None, re.split(r"[\s,;]+(?=[^\W\d]\w*\s*=)", text.strip())):
            name, equals, value = setting.partition("=")
            if not equals:
                raise InputError(f"Cannot read '{setting}'. Write NAME=VALUE, such as beta=0.5.")
            values[name.strip()] = float(parse_expression(value)())
    return values
