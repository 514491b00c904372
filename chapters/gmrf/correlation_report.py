"""What a Gaussian model implies for correlations, for `mrf correlation` and its lab."""

import numpy as np

from chapters.fields import field_picture
from chapters.figures import Figure, Frame, Note, Picture, Table
from chapters.gmrf.fans import edge_name, fan, prior_paths
from chapters.gmrf.named_models import NamedField
from chapters.gmrf.settings import MOST_SITES
from chapters.gmrf.walk_report import walk_report
from engine.arrays import Integers
from engine.gmrf import NormalField
from engine.graphs import Graph
from engine.wording import fixed

_MOST_TABULATED, _MOST_IN_JSON, _MOST_RANKED = 10, 200, 4
# A pair takes two solves. A map takes every variance, which is worth the wait up to here.
_MOST_MAPPED = 20_000


def correlation_report(
    model: NamedField, *, site: str, pair: tuple[str, str] | None, walks: int | None, pictures: bool
) -> Frame:
    if pair is None:
        chosen = model.site(site, prefer=["AL"])
        parts = [
            Frame([Note(model.title)]),
            site_report(model, chosen, pictures=pictures),
            _whole_matrix(model),
        ]
    else:
        first, second = map(model.site, pair)
        parts = [_pair_report(model, first, second, pictures=pictures)]
        parts += [] if walks is None else [walk_report(model, first, second, walks)]
    return Frame(
        [*(figure for part in parts for figure in part.figures), *model.notes],
        {key: value for part in parts for key, value in part.results.items()},
        next(part.data for part in reversed(parts) if part.data),
    )


def site_report(model: NamedField, site: str, *, pictures: bool = True) -> Frame:
    field, graph = model.field, model.field.graph
    with_site, across = field.correlations_with(site), field.neighbour_correlations
    own = _edges_at(graph, site)
    ranked = own[np.argsort(-across[own].round(12), kind="stable")]
    ranking = " · ".join(
        f"{edge_name(graph, edge, starting=site)} {fixed(across[edge])}"
        for edge in ranked[:_MOST_RANKED]
    )
    more = f" · {len(own) - _MOST_RANKED} more" * (len(own) > _MOST_RANKED)
    lines = [ranking + more or f"{site} has no neighbours."]
    if graph.n_edges:
        lines.append(
            f"All {graph.n_edges:,} neighbouring pairs: {fixed(across.min())} to "
            f"{fixed(across.max())}, and {np.count_nonzero(across > 0):,} positive."
        )
    lines += _overtaking(model, site, ranked)
    figures = _pictures(model, site, own) if pictures else []
    results = {
        **model.heading,
        "site": site,
        "sites": graph.ids,
        "correlations": with_site,
        "variances": field.variances,
        "edges": np.array(graph.ids)[graph.edges],
        "neighbour_correlations": across,
    }
    return Frame(
        [*figures, Note("\n".join(lines))],
        results,
        {"id": graph.ids, "correlation": with_site, "variance": field.variances},
        settled={"site": site},
    )


def _overtaking(model: NamedField, site: str, ranked: Integers) -> list[str]:
    """Say so if the closest neighbour is not the one that leads when ρ is weak.

    In a CAR, and in a SAR by degree, that is whichever has the fewest neighbours of its own.
    """
    by_degree = model.name == "car" or model.parameters.get("variance") == "degree"
    if not (by_degree and model.parameters["rho"] > 0 and len(ranked)):
        return []
    graph = model.field.graph
    others = graph.edges[ranked].sum(axis=1) - graph.index(site)
    early = others[graph.degrees[others].argmin()]
    if early == others[0]:
        return []
    return [f"{graph.ids[others[0]]} has overtaken {graph.ids[early]}, which leads at a weak ρ."]


def _whole_matrix(model: NamedField) -> Frame:
    """The correlation matrix, as far as its size allows."""
    ids = model.field.graph.ids
    if len(ids) > _MOST_IN_JSON:
        return Frame([])
    matrix = model.field.correlation_matrix()
    table = Table("Correlations", ids, matrix.tolist(), ids)
    return Frame([table] * (len(ids) <= _MOST_TABULATED), {"matrix": matrix})


def _pair_report(model: NamedField, first: str, second: str, *, pictures: bool = True) -> Frame:
    field, graph = model.field, model.field.graph
    partial = field.partial_correlation(first, second)
    marginal = field.correlation(first, second)
    figures: list[Figure] = []
    if pictures and graph.n_sites <= _MOST_MAPPED:
        shared = np.intersect1d(_edges_at(graph, first), _edges_at(graph, second))
        figures += _pictures(model, first, shared, marked=second)
    joined = graph.has_edge(first, second)
    sentence = (
        f"{model.title}: {first} and {second} are {'' if joined else 'not '}neighbours. Their "
        f"correlation is {fixed(marginal, 4)}. Given all the other sites it is {fixed(partial, 4)}."
    )
    numbers = {"correlation": marginal, "partial_correlation": partial}
    return Frame(
        [*figures, Note(sentence)],
        {**model.heading, "pair": [first, second], "neighbours": joined, **numbers},
        {"first": [first], "second": [second], **{name: [x] for name, x in numbers.items()}},
    )


def _edges_at(graph: Graph, site: str) -> Integers:
    return np.flatnonzero((graph.edges == graph.index(site)).any(axis=1))


def correlation_picture(
    field: NormalField, site: str, *, marked: str | None = None, picks: str = "site"
) -> Picture:
    return field_picture(
        f"Correlation with {site}",
        field.graph,
        field.correlations_with(site),
        scale="diverging",
        limits=(-1, 1),
        selected=site,
        marked=[marked] if marked else [],
        marked_label=marked or "",
        picks=picks,
    )


def _pictures(
    model: NamedField, site: str, edges: Integers, *, marked: str | None = None
) -> list[Picture]:
    graph = model.field.graph
    shaded = correlation_picture(model.field, site, marked=marked)
    if "rho" not in model.parameters or not graph.n_edges or graph.n_sites > MOST_SITES:
        return [shaded]
    grid, paths = prior_paths(graph, model.name, model.parameters.get("variance", "degree"))
    if len(edges) > 3:
        # Whichever pairs lead at a weak ρ, a strong one and a negative one.
        rows = np.searchsorted(grid, [0.2, 0.97, 0.97 * grid[0]])
        edges = np.array(list(dict.fromkeys(edges[paths[rows][:, edges].argmax(axis=1)])))
    named = [(edge_name(graph, edge, starting=site), edge) for edge in edges]
    return [
        shaded,
        fan("Each pair of neighbours", grid, paths, named=named, rho=model.parameters["rho"]),
    ]
