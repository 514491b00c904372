"""Read a system of full conditionals from TOML. docs/brook.md describes the format."""

import os
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np

from engine.arrays import Floats
from engine.brook import model_entries as entries
from engine.brook.autologistic import neighbour_sum
from engine.brook.conditionals import Conditionals
from engine.brook.model_formulas import FORMULA_KEYS, formula_rule
from engine.brook.model_tables import table_rule
from engine.brook.space import StateSpace, check_size
from engine.errors import InputError
from engine.formats.remarks import shown
from engine.formats.text import FilePath, read_text
from engine.graphs import load_graph
from engine.wording import listed

_BUNDLED = Path(__file__).parent / "models"
_Rules = tuple[StateSpace, list[entries.Rule]]


def bundled_models() -> list[str]:
    return sorted(path.stem for path in _BUNDLED.glob("*.toml"))


def model_text(model: FilePath) -> str:
    """The TOML of a file or of a bundled model."""
    if isinstance(model, str) and not os.path.isfile(model):  # noqa: PTH113  (never raises)
        if model.lower() in bundled_models():
            return read_text(_BUNDLED / f"{model.lower()}.toml")
        if not re.search(r"[.\\/]", model) and not os.path.lexists(model):
            raise InputError(
                f"{shown(model)} is neither a file nor a bundled model. Give a TOML file, or one "
                f"of {listed(bundled_models(), conjunction='or')}."
            )
    return read_text(model)


def load_model(
    model: FilePath,
    *,
    parameters: Mapping[str, float] | None = None,
    tolerance: float | None = None,
) -> Conditionals:
    """Read a TOML file, or a bundled model by its name.

    `parameters` replace those of the file. `tolerance` is how far rounding may have moved an entry
    of a table; by default, half a unit of the last decimal if there are two or more.

    >>> load_model("ising", parameters={"beta": 0.2}).space.size
    512
    """
    # Text pasted from a web page may keep its code fence and its non-breaking spaces.
    text = re.sub(r"(?m)^```.*$", "", model_text(model)).replace("\xa0", " ")
    with _inside(str(model)):
        try:
            document = tomllib.loads(text, parse_float=Decimal)
        except (ValueError, RecursionError) as error:
            raise InputError(
                f"This is not valid TOML: {error}. Put straight quotation marks around formulas, "
                "words and fractions, and write decimals as 0.5."
            ) from None
        entries.check_keys(document, ("title", "states", "parameters", "variables", "field"))
        constants = entries.parameters(document.get("parameters", {}), parameters or {})
        if ("variables" in document) == ("field" in document):
            raise InputError(
                "Give either a [variables.NAME] table for each variable, or one [field] table. "
                "`mrf brook three-sites --show` prints an example."
            )
        if "field" in document:
            space, rules = _field(document, constants, Path(model).parent)
        else:
            space, rules = _variables(document, constants)
    if tolerance is not None and not 0 <= tolerance < 0.5:
        raise InputError("Give a tolerance that is at least 0 and less than 0.5.")
    typed = min((rule.rounding for rule in rules if rule.rounding), default=0.0)
    errors = [
        max(entries.FLOAT_ERROR * rule.complemented, _allowance(rule, typed, tolerance))
        for rule in rules
    ]
    return Conditionals(space, [rule.log_weights for rule in rules], log=True, rounding=errors)


def _allowance(rule: entries.Rule, typed: float, tolerance: float | None) -> float:
    if rule.rounding is None:
        return 0.0
    return (typed if rule.rounding else 0.0) if tolerance is None else tolerance


@contextmanager
def _inside(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _variables(document: Mapping[str, Any], constants: Mapping[str, Floats]) -> _Rules:
    variables = entries.section(document["variables"], "[variables.NAME]")
    states, rules = {}, []
    for name, entry in variables.items():
        with _inside(f"variable {name}"):
            keys = ("states", "given", "table", *FORMULA_KEYS)
            entries.check_keys(entries.section(entry, f"[variables.{name}]"), keys)
            states[name] = entries.states(entry.get("states", document.get("states")))
    entries.check_names([*variables, *constants], reserved={"p"} - set(constants))
    space = StateSpace(states)
    values = {name: space.values(axis) for axis, name in enumerate(space.names)}
    for axis, (name, entry) in enumerate(variables.items()):
        with _inside(f"variable {name}"):
            key = entries.rule_key(entry, ("table", *FORMULA_KEYS))
            if key == "table":
                rules.append(table_rule(space, axis, entry.get("given", []), entry[key]))
            else:
                rules.append(
                    formula_rule(space, axis, key, entry[key], {**values, **constants}, name)
                )
    return space, rules


def _field(document: Mapping[str, Any], constants: Mapping[str, Floats], folder: Path) -> _Rules:
    entry = entries.section(document["field"], "[field]")
    entries.check_keys(entry, ("graph", "states", *FORMULA_KEYS))
    entries.check_names(list(constants), reserved={"x", "s", "n", "same"})
    if not isinstance(name := entry.get("graph"), str):
        raise InputError('[field] needs a graph, such as graph = "grid:3x3".')
    graph = load_graph(folder / name if os.path.isfile(folder / name) else name)  # noqa: PTH113
    states = entries.states(entry.get("states", document.get("states")))
    check_size([len(states)] * graph.n_sites)
    space = StateSpace({f"x{site}" if site.isdigit() else site: states for site in graph.ids})
    entries.check_names(space.names, reserved={"p"})
    key, rules = entries.rule_key(entry, FORMULA_KEYS), []
    for axis, site in enumerate(graph.ids):
        own, others = space.values(axis), graph.neighbours(site)
        alike = (space.values(graph.index(other)) == own for other in others)
        values = {
            "x": own,
            "s": neighbour_sum(space, graph, site),
            "n": np.array(float(len(others))),
            "same": sum(alike, 0 * own),
        }
        with _inside(f"site {site}"):
            rules.append(formula_rule(space, axis, key, entry[key], {**values, **constants}, "x"))
    return space, rules
