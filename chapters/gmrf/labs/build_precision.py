from typing import Annotated

import numpy as np

from chapters.controls import Entry
from chapters.figures import Edges, Figure, Frame, Network, Note, Table, Verdict
from chapters.labs import lab
from engine.errors import InputError
from engine.formats import parse_matrix
from engine.gmrf import GMRF, Assembly, from_conditionals
from engine.graphs import Graph
from engine.wording import number

_MOST_SITES = 8
_PATH = "0 0.8 0; 0.4 0 0.4; 0 0.8 0"


def _verdict(assembly: Assembly) -> Verdict:
    q = assembly.precision
    if assembly.pair is not None:
        i, j = assembly.pair
        return Verdict(
            "no",
            "No joint: Q is not symmetric",
            f"Site {i + 1} puts {number(q[i, j], 8)} at the entry that site {j + 1} sets to "
            f"{number(q[j, i], 8)}. Each weight divided by its own variance must match the "
            f"reverse.",
        )
    if assembly.direction is None:
        return Verdict("yes", "A joint exists", "Q is symmetric and positive definite.")
    x = assembly.direction
    along = f"Along x = ({', '.join(number(round(entry, 6), 3) for entry in x)})"
    if assembly.fault == "singular":
        detail = f"{along}, xᵀQx = 0: the density is flat that way, and has no finite mass."
        return Verdict("no", "No joint: Q is singular", detail)
    detail = f"{along}, xᵀQx = {number(float(x @ q @ x), 3)}: the density grows without bound."
    return Verdict("no", "No joint: Q is not positive definite", detail)


@lab(
    examples={
        "path": {"weights": _PATH, "variances": "1 0.5 1"},
        "unbalanced": {"weights": _PATH, "variances": "1"},
        "triangle": {"weights": "0 0.6 0.6; 0.6 0 0.6; 0.6 0.6 0", "variances": "1"},
        "averages": {"weights": "0 1 0; 0.5 0 0.5; 0 1 0", "variances": "1 0.5 1"},
    }
)
def build_precision(
    weights: Annotated[
        str, Entry("weights", "Row i holds the weights in site i's mean; ';' ends a row", 34)
    ] = _PATH,
    variances: Annotated[
        str, Entry("variances", "Each site's conditional variance, or one for all", 12)
    ] = "1 0.5 1",
) -> Frame:
    """Type a normal conditional for each site, and learn whether they have a joint."""
    slopes, spreads = (parse_matrix(text).values for text in (weights, variances))
    if len(slopes) > _MOST_SITES:
        raise InputError(f"This lab takes up to {_MOST_SITES} sites. Remove some rows and columns.")
    assembly = from_conditionals(slopes, spreads)
    ids, q = [str(site + 1) for site in range(len(slopes))], assembly.precision
    clash = frozenset([assembly.pair, assembly.pair[::-1]] if assembly.pair else [])
    figures: list[Figure] = [Table("Q", ids, (q + 0.0).tolist(), ids, clash)]
    covariance = GMRF(q).covariance_matrix() if assembly.compatible else None
    if covariance is not None:
        figures.append(Table("Σ", ids, covariance.tolist(), ids))
    rules = [
        f"x{site} given the rest: N({_mean(row)}, {number(variance)})"
        for site, row, variance in zip(ids, slopes, 1 / np.diag(q), strict=True)
    ]
    return Frame(
        [Note("\n".join(rules)), *figures, _verdict(assembly), _network(ids, assembly)],
        {
            "compatible": assembly.compatible,
            "fault": assembly.fault,
            "precision": q,
            "covariance": covariance,
            "direction": assembly.direction,
        },
    )


def _network(ids: list[str], assembly: Assembly) -> Network:
    """The graph of the weights, showing the edge or the pattern that is at fault."""
    links = np.argwhere(assembly.precision)
    graph = Graph.from_edges([(ids[i], ids[j]) for i, j in links if i != j], ids=ids)
    if assembly.direction is not None:
        title = "The direction x"
        return Network(title, graph, assembly.direction, scale="diverging", limits=(-1, 1))
    if assembly.pair is None:
        return Network("The graph of Q", graph)
    i, j = assembly.pair
    return Network("The weights", graph, edges=[Edges("unbalanced", [(ids[i], ids[j])])])


def _mean(row: np.ndarray) -> str:
    terms = [f"{number(weight)} x{site + 1}" for site, weight in enumerate(row) if weight]
    return " + ".join(terms).replace("+ −", "− ") or "0"
