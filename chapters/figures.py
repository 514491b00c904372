"""What a lab returns: plain data that says what to show, never how to draw it.

Every string here is plain text and may hold what the reader typed, except `Formula.latex`.

Pictures of sites name them by id, and take their `values` in the order of the graph's ids.
`selected` is the site in hand. `picks` names the lab parameter that the reader sets by clicking
a site or by moving the selection with the arrow keys.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from scipy.sparse import sparray

    from engine.graphs import Graph

Cell = str | int | float | Fraction | None
Range = tuple[float, float]
Scale = Literal["sequential", "diverging"]


@dataclass(frozen=True)
class Verdict:
    """A conclusion: a marked headline, then the reason."""

    outcome: Literal["yes", "no", "undecided", "skipped"]
    headline: str
    detail: str = ""


@dataclass(frozen=True)
class Note:
    """A sentence or two of interpretation."""

    text: str


@dataclass(frozen=True)
class Formula:
    """Displayed mathematics, in the LaTeX subset that lessons use."""

    latex: str


@dataclass(frozen=True)
class Table:
    """Rows of cells under column headings. `highlight` holds (row, column) positions in `rows`."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    row_labels: Sequence[str] | None = None
    highlight: frozenset[tuple[int, int]] = frozenset()
    decimals: int = 3


@dataclass(frozen=True)
class Guide:
    """A reference line at `x = value` or `y = value`."""

    axis: Literal["x", "y"]
    value: float
    label: str = ""


@dataclass(frozen=True)
class Series:
    """One set of points. NaN breaks a line; bars are centred on equally spaced `x`.

    A series without a label stays out of the legend. A muted one is grey background.
    """

    label: str
    x: ArrayLike
    y: ArrayLike
    mark: Literal["line", "dashed", "points", "bars"] = "line"
    muted: bool = False


@dataclass(frozen=True)
class Curves:
    """Lines, scatter and histograms on one pair of axes. `square` gives both axes one scale."""

    title: str
    series: Sequence[Series]
    x_label: str = ""
    y_label: str = ""
    x_range: Range | None = None
    y_range: Range | None = None
    guides: Sequence[Guide] = ()
    square: bool = False


@dataclass(frozen=True)
class HeatMap:
    """A function on a grid: `values[i, j]` belongs to the equally spaced `x[i]` and `y[j]`.

    NaN is left blank. With `categories`, the values are its keys and the legend names them.
    `points` are (x, y) places to mark.
    """

    title: str
    x: ArrayLike
    y: ArrayLike
    values: ArrayLike
    x_label: str = "x"
    y_label: str = "y"
    scale: Scale = "sequential"
    limits: Range | None = None
    categories: Mapping[int, str] | None = None
    guides: Sequence[Guide] = ()
    points: Sequence[tuple[float, float]] = ()


@dataclass(frozen=True)
class Lattice:
    """A field on a grid of square sites, row 0 on top. `marked` holds (row, column) sites.

    When there is no room for every site, `crop` shows a corner site by site; otherwise the
    whole field is reduced. Either way the picture says so. `ids` run row by row, and are
    1 to n unless given.
    """

    title: str
    values: ArrayLike
    categories: Mapping[int, str] | None = None
    scale: Scale = "sequential"
    limits: Range | None = None
    marked: Sequence[tuple[int, int]] = ()
    crop: bool = False
    _: KW_ONLY
    marked_label: str = ""
    selected: str | None = None
    picks: str | None = None
    ids: Sequence[str] | None = None


@dataclass(frozen=True)
class Edges:
    """Pairs of sites to draw in a style of their own, whether or not the graph joins them."""

    label: str
    pairs: Sequence[tuple[str, str]]
    kind: Literal["strong", "positive", "negative", "absent"] = "strong"


@dataclass(frozen=True)
class Network:
    """Sites and edges. Sites are labelled while there is room, and are dots after that.

    `notes` are a few characters to write beside a site's label. A NaN leaves a site unshaded.
    """

    title: str
    graph: Graph
    values: ArrayLike | None = None
    _: KW_ONLY
    categories: Mapping[int, str] | None = None
    scale: Scale = "sequential"
    limits: Range | None = None
    notes: Mapping[str, str] = field(default_factory=dict)
    edges: Sequence[Edges] = ()
    marked: Sequence[str] = ()
    marked_label: str = ""
    selected: str | None = None
    picks: str | None = None


@dataclass(frozen=True)
class RegionMap:
    """The regions of a graph that has them, shaded by value. NaN stands for no data."""

    title: str
    graph: Graph
    values: ArrayLike | None = None
    _: KW_ONLY
    categories: Mapping[int, str] | None = None
    scale: Scale = "sequential"
    limits: Range | None = None
    marked: Sequence[str] = ()
    marked_label: str = ""
    selected: str | None = None
    picks: str | None = None


@dataclass(frozen=True)
class MatrixPattern:
    """Where a square matrix, dense or sparse, is not zero; if `signed`, with what values.

    Only an exact zero is left blank, so clear rounding errors first.
    """

    title: str
    matrix: ArrayLike | sparray
    labels: Sequence[str] | None = None
    _: KW_ONLY
    signed: bool = False
    limits: Range | None = None


Picture = Curves | HeatMap | Lattice | Network | RegionMap | MatrixPattern
Figure = Verdict | Note | Formula | Table | Picture


@dataclass(frozen=True)
class Frame:
    """Everything that a lab or a compute command has to show at one moment.

    `results` becomes JSON, `data` is what `--out` writes (equally long columns, by name), and
    `progress` runs from 0 to 1 while a slow computation has more frames to come. `settled`
    holds what the lab chose for parameters that were left blank, such as a site.
    """

    figures: Sequence[Figure]
    results: Mapping[str, object] = field(default_factory=dict)
    data: Mapping[str, ArrayLike] | None = None
    progress: float | None = None
    settled: Mapping[str, str] = field(default_factory=dict)
