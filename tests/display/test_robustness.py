"""Whatever the figure and the pane, drawing neither fails, warns nor overflows."""

from fractions import Fraction

import numpy as np
import pytest
from rich.cells import cell_len

from chapters.figures import (
    Curves,
    Edges,
    Guide,
    HeatMap,
    Lattice,
    MatrixPattern,
    Network,
    Note,
    RegionMap,
    Series,
    Table,
    Verdict,
)
from companion.display.layout import render_figures
from companion.display.look import Look
from engine.graphs import Graph, load_graph

pytestmark = pytest.mark.filterwarnings("error")

LOOKS = [Look(), Look(dark=False, depth="256"), Look(depth="none")]
WORDS = ["", "x", "β̂", "a longer label", "[bold]$x^$", "\x1b[2J\a\r\n\u202e", "漢字かな", "w" * 90]


class Chaos:
    def __init__(self, seed):
        self.rng = np.random.default_rng(seed)

    def pick(self, *options):
        return options[self.rng.integers(len(options))]

    def some(self, make, most=3):
        return [make() for _ in range(self.rng.integers(most + 1))]

    def text(self):
        return self.pick(*WORDS)

    def numbers(self, *shape):
        values = self.rng.normal(size=shape)
        return self.pick(
            values,
            values,
            np.round(values),
            np.full(shape, self.pick(0.0, 7.0, np.nan, np.inf, 1e308)),
            values * self.pick(1e-320, 1e-12, 1e12, 1e299),
            1e9 + values * self.pick(1e-7, 1.0),
            np.where(values > 1, self.pick(np.nan, np.inf, -np.inf), values),
        )

    def number(self):
        return float(self.numbers(1)[0])

    def range(self):
        return self.pick(None, None, (-1, 1), (0, 0), (self.number(), self.number()))

    def guides(self):
        return self.some(lambda: Guide(self.pick("x", "y"), self.number(), self.text()), 2)

    def colouring(self):
        names = {key: self.text() for key in range(self.pick(1, 2, 3, 30))}
        return {
            "scale": self.pick("sequential", "diverging"),
            "limits": self.range(),
            "categories": self.pick(None, None, names),
        }

    def series(self):
        size, mark = self.pick(0, 1, 2, 9, 300), self.pick("line", "dashed", "points", "bars")
        x = np.arange(size) * self.pick(1, 0.1, 1e-9) if mark == "bars" else self.numbers(size)
        return Series(self.text(), x, self.numbers(size), mark, self.pick(False, False, True))

    def curves(self):
        labels, ranges = (self.text(), self.text()), (self.range(), self.range())
        square = self.pick(False, False, True)
        series = self.some(self.series, 4)
        return Curves(self.text(), series, *labels, *ranges, self.guides(), square)

    def heatmap(self):
        x, y = (np.arange(self.pick(0, 1, 3, 13, 90)) * self.pick(1, -0.1, 1e9) for _ in "xy")
        points = self.some(lambda: (self.number(), self.number()))
        words = {"x_label": self.text(), "y_label": self.text(), "guides": self.guides()}
        values = self.numbers(len(x), len(y))
        return HeatMap(self.text(), x, y, values, points=points, **words, **self.colouring())

    def lattice(self):
        shape = [self.pick(0, 1, 3, 17, 51, 130) for _ in "xy"]
        values = self.pick(self.numbers(*shape), self.rng.integers(2, size=shape))
        marked = self.some(lambda: (self.pick(0, 2, 16, 50), self.pick(-1, 0, 2, 16)))
        crop = self.pick(True, False)
        chosen = {"selected": self.pick(None, "1"), "picks": "site"} if values.size else {}
        return Lattice(self.text(), values, marked=marked, crop=crop, **chosen, **self.colouring())

    def sites(self, graph):
        def site():
            return self.pick(*graph.ids)

        return self.colouring() | {
            "values": self.pick(None, self.numbers(graph.n_sites)),
            "marked": self.some(site),
            "marked_label": self.text(),
            "selected": self.pick(None, site()),
            "picks": self.pick(None, "site"),
        }

    def network(self):
        forms = ["path:1", "path:2", "ring:7", "torus:3x4:2", "grid:9x12", "complete:9", "us48"]
        graph = load_graph(self.pick(*forms, "edges:1,2,3", "band:700:2"))
        if graph.n_sites < 10 and self.pick(True, False):
            ids = [f"{k}{self.text()}".strip() for k in range(graph.n_sites)]
            graph = Graph(
                graph.adjacency, ids=ids, positions=self.pick(None, np.zeros((len(ids), 2)))
            )
        kind = self.pick("strong", "positive", "negative", "absent")
        edges = self.some(
            lambda: Edges(self.text(), self.some(lambda: graph.ids[:1] + graph.ids[-1:]), kind)
        )
        notes = {self.pick(*graph.ids): self.text()}
        return Network(self.text(), graph, edges=edges, notes=notes, **self.sites(graph))

    def region_map(self):
        graph = load_graph(self.pick("us48", "boston"))
        graph = self.pick(graph, graph.subgraph(graph.ids[:1]))
        return RegionMap(self.text(), graph, **self.sites(graph))

    def matrix(self):
        size = self.pick(0, 1, 3, 13, 90)
        values = np.nan_to_num(self.numbers(size, size), posinf=np.inf)
        labels = self.pick(None, [self.text() for _ in range(size)])
        signed = self.pick(True, False)
        return MatrixPattern(self.text(), values, labels, signed=signed, limits=self.range())

    def table(self):
        rows, columns = self.pick(0, 1, 3, 45), self.pick(0, 1, 3, 14)
        makers = [self.text, self.number, lambda: Fraction(-1, 3), lambda: None]
        kinds = [self.pick(*makers) for _ in range(columns)]
        return Table(
            self.text(),
            [self.text() for _ in kinds],
            [[make() for make in kinds] for _ in range(rows)],
            self.pick(None, [self.text() for _ in range(rows)]),
            frozenset(self.some(lambda: (self.pick(0, 2, 30), self.pick(0, 2, 9)))),
        )

    def statement(self):
        outcome = self.pick("yes", "no", "undecided", "skipped")
        return self.pick(Note(self.text()), Verdict(outcome, self.text(), self.text()))

    def figure(self):
        pictures = (self.curves, self.curves, self.heatmap, self.lattice)
        graphs = (self.network, self.network, self.region_map, self.matrix)
        return self.pick(*pictures, *graphs, self.table, self.statement)()


@pytest.mark.parametrize("seed", range(14))
def test_any_figures_stay_within_the_width_and_cannot_steer_the_terminal(seed):
    for case in range(25):
        chaos = Chaos([seed, case])
        width, height = chaos.pick(1, 7, 20, 37, 76, 200), chaos.pick(None, 0, 9, 15, 31, 90)
        figures = chaos.some(chaos.figure)
        for line in render_figures(figures, width=width, height=height, look=chaos.pick(*LOOKS)):
            text = "".join(segment.text for segment in line)
            assert cell_len(text) <= width, case
            assert text.isprintable(), case


@pytest.mark.parametrize("seed", range(8))
def test_a_lone_picture_fits_the_height(seed):
    for case in range(25):
        chaos = Chaos([seed, case, 1])
        figure, height = chaos.figure(), chaos.pick(12, 15, 31)
        if not isinstance(figure, Table | Note | Verdict):
            lines = render_figures([figure], width=38, height=height, look=chaos.pick(*LOOKS))
            assert len(lines) <= height, case


def test_without_colour_no_style_has_any():
    for case in range(40):
        figure = Chaos([case, 2]).figure()
        lines = render_figures([figure], width=60, height=20, look=Look(depth="none"))
        styles = {segment.style for line in lines for segment in line if segment.style}
        assert not any(style.color or style.bgcolor for style in styles), case
