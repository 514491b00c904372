"""What `mrf graph info` says about a graph."""

import numpy as np

from chapters.figures import Figure, Frame, MatrixPattern, Network, Note, RegionMap, Table, Verdict
from engine.graphs import Graph
from engine.wording import listed, number

_MOST_DRAWN_SITES = 150
_MOST_DRAWN_EDGES = 600


def graph_report(graph: Graph, name: str) -> Frame:
    degrees, ends = graph.degrees, graph.rho_interval
    modulus = graph.second_eigenvalue_modulus
    fewest, most, mean = int(degrees.min()), int(degrees.max()), float(degrees.mean())
    coding_sets = int(graph.colouring.max()) + 1
    facts = {
        "sites": f"{graph.n_sites:,}",
        "edges": f"{graph.n_edges:,}",
        "components": f"{graph.n_components:,}",
        "neighbours": f"{most:,} each"
        if fewest == most
        else f"{fewest:,} to {most:,}, mean {number(mean, 3)}",
        "coding sets": f"{coding_sets:,}",
        "ρ of a CAR": f"{_near_one(ends[0])} < ρ < {number(ends[1])}" if graph.n_edges else "any",
        "|λ₂| of W": _near_one(modulus),
    }
    figures: list[Figure] = [
        _picture(graph, name),
        Table("", [""], [[fact] for fact in facts.values()], list(facts)),
        _verdict(graph),
    ]
    if graph.n_edges:
        figures.append(
            Note(
                "The precision D − ρA is positive definite for ρ in that interval"
                + (", islands aside" if graph.islands else "")
                + ". The nearer |λ₂| is to 1, the longer a random walk on the graph remembers "
                "where it began."
            )
        )
    results = {
        "sites": graph.n_sites,
        "edges": graph.n_edges,
        "components": graph.n_components,
        "islands": graph.islands,
        "rho_interval": ends,
        "second_eigenvalue_modulus": modulus,
        "neighbours": {"min": fewest, "mean": mean, "max": most},
        "coding_sets": coding_sets,
    }
    return Frame(figures, results)


def site_table(graph: Graph) -> dict[str, list[str] | list[int]]:
    """A row for each site, with components and coding sets counted from 1."""
    names = {} if graph.names is None else {"name": list(graph.names)}
    return {
        "id": list(graph.ids),
        **names,
        "neighbours": graph.degrees.tolist(),
        "component": (graph.components + 1).tolist(),
        "coding_set": (graph.colouring + 1).tolist(),
    }


def _near_one(value: float) -> str:
    """Exactly 1 means bipartite or disconnected, so nothing else may be rounded to it."""
    texts = (number(value, digits) for digits in range(4, 13))
    return next((text for text in texts if text.lstrip("−") != "1"), number(value))


def _picture(graph: Graph, name: str) -> Figure:
    label = "island" if graph.islands else ""
    if graph.regions:
        degrees = graph.degrees.astype(np.float64)
        title = f"{name}: the number of neighbours"
        return RegionMap(title, graph, degrees, marked=graph.islands, marked_label=label)
    if graph.n_sites <= _MOST_DRAWN_SITES and graph.n_edges <= _MOST_DRAWN_EDGES:
        return Network(name, graph, marked=graph.islands, marked_label=label)
    return MatrixPattern(f"{name}: the adjacency matrix", graph.adjacency)


def _verdict(graph: Graph) -> Verdict:
    if islands := graph.islands:
        return Verdict(
            "no",
            f"{'Islands' if len(islands) > 1 else 'An island'}: {listed(islands)}.",
            "A site with no neighbours makes D − ρA singular at every ρ. Join it to a nearby "
            "site, or use a model that allows for islands, such as Leroux's.",
        )
    if graph.n_components > 1:
        return Verdict(
            "undecided",
            f"Not connected: {graph.n_components:,} components.",
            "A Markov field is independent from one component to another.",
        )
    return Verdict("yes", "Connected.", "A path joins every two sites.")
