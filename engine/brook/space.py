"""Named variables with finitely many states, and configurations as people type them."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.errors import InputError
from engine.formats.remarks import counted, quoted, shown
from engine.wording import listed, number

State = int | float | str
Configuration = tuple[State, ...]
# Text such as "1 0 1", "101" or "x3=1"; a state for each variable; or states by name.
ConfigurationLike = str | Sequence[State] | Mapping[str, State]
# A configuration as positions in each variable's list of states.
Index = tuple[int, ...]

MAX_CONFIGURATIONS = 2**20
MAX_VARIABLES = 32


@dataclass(frozen=True, init=False)
class StateSpace:
    """Variables and their states. Arrays over it have an axis for each variable, in this order.

    >>> space = StateSpace({"rain": ["no", "yes"], "count": [0, 1, 2]})
    >>> space.shape, space.locate("yes 2"), space.locate("count=1")
    ((2, 3), (1, 2), (0, 1))
    """

    names: tuple[str, ...]
    states: tuple[tuple[State, ...], ...]

    def __init__(self, variables: Mapping[str, Iterable[State]]) -> None:
        states = tuple(tuple(listing) for listing in variables.values())
        check_size([len(listing) for listing in states])
        for name, listing in zip(variables, states, strict=True):
            if not listing or len(set(map(_key, listing))) < len(listing):
                raise InputError(f"Give {shown(name)} at least one state, and list each only once.")
        vars(self).update(names=tuple(variables), states=states)

    @classmethod
    def binary(cls, n: int) -> "StateSpace":
        """The variables x1 to xn, each 0 or 1."""
        return cls({f"x{site}": (0, 1) for site in range(1, n + 1)})

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.states))

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def origin(self) -> Index:
        """The usual reference: 0 where that is a state, and otherwise the first one."""
        return tuple(states.index(0) if 0 in states else 0 for states in self.states)

    def values(self, axis: int) -> Floats:
        """A variable's states as numbers, lying along its own axis. Words count 0, 1, 2."""
        states = self.states[axis]
        worded = any(isinstance(state, str) for state in states)
        shape = [-1 if other == axis else 1 for other in range(len(self.names))]
        return np.array(range(len(states)) if worded else states, dtype=np.float64).reshape(shape)

    def axis(self, name: str) -> int:
        """A variable's position. `3` stands for `x3`, and `x3` for `3`."""
        if name in self.names:
            return self.names.index(name)
        keys = [_short(known) for known in self.names]
        if keys.count(_short(name)) != 1:
            raise InputError(
                f"There is no variable {shown(name)}. Choose from {quoted(self.names, 20)}."
            )
        return keys.index(_short(name))

    def position(self, axis: int, state: State) -> int:
        keys = [_key(known) for known in self.states[axis]]
        if _key(state) not in keys:
            states = listed([label(known) for known in self.states[axis]], conjunction="or")
            raise InputError(f"{self.names[axis]} cannot be {shown(str(state))}. Give {states}.")
        return keys.index(_key(state))

    def locate(self, configuration: ConfigurationLike | None) -> Index:
        """Variables that a mapping leaves out, or all of them for None, stay at the origin."""
        if isinstance(configuration, str):
            configuration = self._read(configuration)
        if configuration is None or isinstance(configuration, Mapping):
            index = list(self.origin)
            for name, state in (configuration or {}).items():
                index[self.axis(name)] = self.position(self.axis(name), state)
            return tuple(index)
        if len(configuration) != len(self.names):
            raise InputError(
                f"Found {counted(len(configuration), 'state')}. Give one for each of "
                f"{listed(self.names)}, such as {spelled(self.at(self.origin))}."
            )
        return tuple(self.position(axis, state) for axis, state in enumerate(configuration))

    def ordering(self, order: str | Sequence[str] | None) -> tuple[int, ...]:
        """The axes in a stated order. Any that it leaves out follow, in their own order."""
        words = split_words(order) if isinstance(order, str) else list(order or ())
        if len(words) == 1 and all(len(_short(name)) == 1 for name in self.names):
            words = list(words[0].replace("x", "")) if words[0].isdigit() else words
        axes = [self.axis(word) for word in words]
        if len(set(axes)) < len(axes):
            raise InputError("The order names a variable twice. List each one once.")
        return (*axes, *(axis for axis in range(len(self.names)) if axis not in axes))

    def at(self, index: Iterable[int | np.integer]) -> Configuration:
        return tuple(states[int(i)] for states, i in zip(self.states, index, strict=True))

    def unravel(self, flat: int | np.integer) -> Index:
        return tuple(map(int, np.unravel_index(flat, self.shape)))

    def _read(self, text: str) -> Sequence[State] | Mapping[str, State]:
        words = split_words(re.sub(r"\s*=\s*", "=", text))
        if all("=" in word for word in words):
            return {word.partition("=")[0]: word.partition("=")[2] for word in words}
        run_together = len(words) == 1 and len(words[0]) == len(self.names) > 1
        return list(words[0]) if run_together else words


def check_size(shape: Sequence[int]) -> None:
    if not shape:
        raise InputError("There are no variables. Give at least one.")
    if len(shape) > MAX_VARIABLES or math.prod(shape) > MAX_CONFIGURATIONS:
        power = sum(math.log10(max(count, 1)) for count in shape)
        size = f"{math.prod(shape):,}" if power < 15 else f"about 10^{power:.0f}"
        raise InputError(
            f"These {counted(len(shape), 'variable')} have {size} configurations. The limits are "
            f"{MAX_CONFIGURATIONS:,} configurations (20 binary variables) and {MAX_VARIABLES} "
            "variables. Use fewer variables or fewer states."
        )


def split_words(text: str) -> list[str]:
    return re.findall(r"[^\s,;()\[\]{}]+", text)


def label(state: State) -> str:
    return state if isinstance(state, str) else number(state, 10)


def spelled(configuration: Iterable[State]) -> str:
    """Text that `locate` reads back: `101` if each state is one character, else `−1 1 −1`."""
    labels = [label(state) for state in configuration]
    return ("" if all(len(text) == 1 for text in labels) else " ").join(labels)


def _short(name: str) -> str:
    return re.sub(r"^x_?(?=\d+$)", "", name.strip().lower())


def _key(state: State) -> State:
    try:
        value = float(state.replace("−", "-") if isinstance(state, str) else state)
    except ValueError:
        value = math.nan
    return value if math.isfinite(value) else str(state).strip().casefold()
