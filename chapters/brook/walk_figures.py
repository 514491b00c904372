"""Tables and pictures of Brook's walks."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise, product
from typing import Literal

import numpy as np

from chapters.figures import Edges, Network
from engine.brook import StateSpace, Walk
from engine.brook.space import spelled
from engine.graphs import Graph
from engine.wording import number

# Where a change of x1, x2 and x3 takes a corner of the cube on the screen.
_DIRECTIONS = np.array([[1.0, 0.0], [0.0, 1.0], [0.42, 0.36]])
_STYLES: tuple[Literal["positive", "negative"], ...] = ("positive", "negative")


def value_text(value: float) -> str:
    return number(value) if math.isfinite(value) else "∞"


def stops(walk: Walk) -> list[str]:
    return [spelled(walk.start), *(spelled(step.configuration) for step in walk.steps)]


def cube(space: StateSpace, walks: Mapping[str, Sequence[str]], here: str | None) -> list[Network]:
    """Up to two walks, by their stops, on the cube of configurations; nothing if that is large."""
    labels = {spelled(corner): corner for corner in product(*space.states[:3])}
    if space.shape not in ((2, 2), (2, 2, 2)) or max(map(len, labels)) > 3:
        return []
    corners = np.array([space.locate(corner) for corner in labels.values()])
    graph = Graph(
        np.abs(corners[:, None] - corners).sum(axis=2) == 1,
        ids=labels,
        positions=corners @ _DIRECTIONS[: corners.shape[1]],
    )
    edges = [
        Edges(name, [(a, b) for a, b in pairwise(path) if a != b], kind)
        for (name, path), kind in zip(walks.items(), _STYLES, strict=False)
    ]
    return [Network("The configurations", graph, edges=edges, selected=here)]
