from typing import Annotated

from chapters.controls import Entry, Slider
from chapters.figures import Curves, Figure, Frame, Network, Note, Series, Table
from chapters.graph_settings import edge_ids
from chapters.hammersley_clifford.notation import signed_sum
from chapters.labs import lab
from engine.hammersley_clifford.densities import GFunction, expand_density
from engine.hammersley_clifford.potentials import induced_graph
from engine.wording import number

_NORMAL = "exp(-(x^2 + y^2 - 2 rho x y)/(2(1 - rho^2)))"
_POWERS = ("", "", "²", "³")
_MOST_CURVES = 4


@lab(
    examples={
        "normal": {"density": _NORMAL},
        "AR(1)": {"density": "exp(-(x^2 + (y - rho x)^2 + (z - rho y)^2)/2)"},
        "waits": {"density": "exp(-x - y - z - x y z)"},
        "curved": {"density": "exp(-x^2 - y^2 - x^2 y^2)"},
        "Cauchy": {"density": "(1 + x^2 + y^2)^(-3/2)"},
    }
)
def type_density(
    density: Annotated[
        str, Entry("f ∝", "A positive function of x, y, z and w, which may use rho", 48)
    ] = _NORMAL,
    rho: Annotated[float, Slider("ρ", "A parameter for the formula", -0.9, 0.9, 0.05)] = 0.6,
) -> Frame:
    """The G functions and the graph of any density that you type."""
    found = expand_density(density, rho=rho)
    names = [f"G({', '.join(g.variables)})" for g in found.functions]
    formulas = dict(zip(names, map(_formula, found.functions), strict=True))
    graph = induced_graph(found.variables, [g.variables for g in found.functions])
    curves = [
        Series(name, found.points, diagonal)
        for name, g, diagonal in zip(names, found.functions, found.diagonals, strict=True)
        if g.polynomial is None
    ]
    low, high = map(number, found.interval)
    figures: list[Figure] = [
        Table("The G functions", ["", ""], list(formulas.items()) or [["every G", "0"]]),
        Note(
            f"Any other G is 0 at the points tried, from {low} to {high}. Whether f has a finite "
            "integral is not checked."
        ),
    ]
    if curves:
        figures.append(Curves("G, with every argument at t", curves[-_MOST_CURVES:], "t"))
    if not curves or graph.n_sites > 2:
        figures.append(Network("The graph", graph))
    return Frame(figures, {"functions": formulas, "edges": edge_ids(graph)})


def _formula(g: GFunction) -> str:
    if g.polynomial is None:
        return "no simple polynomial"
    return signed_sum(
        (size, "".join(v + _POWERS[k] for v, k in zip(g.variables, powers, strict=True) if k))
        for powers, size in g.polynomial.items()
    )
