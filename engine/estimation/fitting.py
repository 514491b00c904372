"""One entry to every model and method."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Booleans, Floats, RandomSource
from engine.errors import InputError
from engine.estimation.climbing import finish
from engine.estimation.options import AUTO, DISCRETE, MARKOV_NORMAL, Missing, Options, Prior
from engine.estimation.problem import AutoProblem
from engine.estimation.regression import complete, some_sites
from engine.estimation.results import Fit, Work
from engine.formats.remarks import remark, shown
from engine.gmrf.validation import Islands
from engine.graphs import Graph


def fit(
    model: str,
    graph: Graph,
    values: ArrayLike,
    *,
    covariates: Mapping[str, ArrayLike] | None = None,
    method: str | None = None,
    se: str | None = None,
    field: bool = False,
    centered: bool = False,
    trials: ArrayLike | None = None,
    truncate: int | None = None,
    exposure: ArrayLike | None = None,
    variance: str | None = None,
    coordinates: ArrayLike | None = None,
    nugget: bool = False,
    islands: Islands | None = None,
    missing: Missing = "keep",
    steps: int | None = None,
    samples: int | None = None,
    sweeps: int | None = None,
    tolerance: float | None = None,
    prior: Prior | None = None,
    rng: RandomSource = None,
    progress: Callable[[float], None] | None = None,
) -> Fit:
    """Fit a model to one field. Arrays follow the graph's ids, with NaN for a missing value.

    `model` is one of `AutoModel`'s, with its `centered`, `trials` and `truncate`; or car, sar or
    leroux, with the `variance` and `islands` of `engine.gmrf`; or independent; or exponential,
    with correlation exp(−distance/φ) between `coordinates`. An Ising α is 0 unless `field`.

    | method        | maximises or samples                         | takes                   |
    | ml            | the likelihood, exactly                      |                         |
    | pseudo        | Πᵢ f(xᵢ | x₋ᵢ)                               | `se`                    |
    | coding        | that product over each coding set            | `se`                    |
    | mc-newton     | the likelihood, from simulated derivatives   | `steps`, `samples`      |
    | mc-likelihood | the likelihood, by importance sampling       | `steps`, `samples`      |
    | abc           | the posterior, by rejection                  | `steps`, `tolerance`    |
    | abc-chain     | the posterior, by Marjoram's chain           | `steps`, `tolerance`    |
    | auxiliary     | the posterior, by Møller's chain             | `steps`                 |
    | exchange      | the posterior, by the exchange algorithm     | `steps`                 |

    The default is ml where that is quick, and otherwise pseudo. `se` is naive, sandwich or
    bootstrap, the last with `samples` resamples. Simulated fields are `sweeps` apart, and the
    `prior` is flat, within a (low, high) for any parameter that it names. A site with a missing
    value stays in the graph unless `missing` is "drop".

    Data with no finite estimate raise `InputError`. Each of the result's `notes` is also issued
    as an `InputWarning`.

    >>> from engine.datasets import dataset
    >>> from engine.graphs import load_graph
    >>> states = dataset("us48").table()
    >>> found = fit(
    ...     "car",
    ...     load_graph("us48"),
    ...     states.numbers("log_income"),
    ...     covariates={"graduates": states.numbers("graduates")},
    ... )
    >>> rho = found.parameters["rho"]
    >>> round(rho.estimate, 4), [round(end, 4) for end in rho.interval]
    (0.8281, [0.3393, 0.9944])
    """
    options = Options(
        method=method,
        se=se,
        field=field,
        centered=centered,
        trials=trials,
        truncate=truncate,
        exposure=exposure,
        variance=variance,
        coordinates=coordinates,
        nugget=nugget,
        islands=islands,
        missing=missing,
        steps=steps,
        samples=samples,
        sweeps=sweeps,
        tolerance=tolerance,
        prior=prior,
    )
    found = finish(fitting(model, graph, values, covariates or {}, options, rng), progress)
    for note in found.notes:
        remark(note)
    return found


def fitting(
    model: str,
    graph: Graph,
    values: ArrayLike,
    covariates: Mapping[str, ArrayLike],
    options: Options,
    rng: RandomSource = None,
) -> Work[Fit]:
    """As `fit`, a stage at a time, and without warnings."""
    options.check_model(model)
    response = _column(graph, "The response", values)
    columns = {
        name: _column(graph, f"The covariate {shown(name)}", x) for name, x in covariates.items()
    }
    kept, notes = _sites_to_keep(model, graph, [response, *columns.values()], options)
    if not kept.all():
        whole, graph = graph, graph.subgraph(graph.ids[site] for site in np.flatnonzero(kept))
        response, columns = response[kept], {name: x[kept] for name, x in columns.items()}
        for name in ("trials", "exposure", "coordinates"):
            if np.shape(per_site := getattr(options, name))[:1] == (whole.n_sites,):
                options = replace(options, **{name: np.asarray(per_site)[kept]})  # type: ignore[arg-type]
    if model in (*AUTO, *MARKOV_NORMAL) and not graph.n_edges:
        raise InputError(
            "No two sites are neighbours, so there is no dependence to estimate. Check the graph."
        )
    found = yield from _by_method(
        model, graph, response, columns, options, np.random.default_rng(rng)
    )
    return replace(found, notes=(*notes, *found.notes))


def _column(graph: Graph, what: str, values: ArrayLike) -> Floats:
    column = np.array(values, dtype=np.float64).ravel()
    if len(column) != graph.n_sites:
        raise InputError(
            f"{what} has {len(column):,} values. Give one for each of the {graph.n_sites:,} sites."
        )
    if (np.abs(column) > 1e50).any():
        raise InputError(f"{what} has a value that is infinite or above 1e50. Change its units.")
    if np.isnan(column).all():
        raise InputError(f"{what} is missing at every site. Check that it is the right column.")
    return column


def _sites_to_keep(
    model: str, graph: Graph, columns: list[Floats], options: Options
) -> tuple[Booleans, list[str]]:
    kept, notes = np.ones(graph.n_sites, dtype=bool), []
    if options.missing == "drop" and not (kept := complete(graph.n_sites, columns)).all():
        notes.append(f"Taken off the map for a missing value: {some_sites(graph, ~kept)}.")
    alone = kept & (graph.adjacency @ kept == 0)
    if alone.any() and model in (*AUTO, *MARKOV_NORMAL):
        cause = "Dropping incomplete rows leaves" if graph.degrees[alone].any() else "The graph has"
        cause += f" islands, with no neighbour: {some_sites(graph, alone)}"
        if options.islands is None and model in ("car", "sar"):
            raise InputError(
                f"{cause}. This model averages over neighbours, so choose --islands drop to leave "
                "them out, or --islands keep to make each an independent site of variance σ²."
            )
        dropping = options.islands == "drop"
        notes.append(
            f"{cause}. They are {'left out' if dropping else 'kept, as independent sites'}."
        )
        kept = kept & ~alone if dropping else kept
    if not kept.any():
        raise InputError("No site is left to fit. Check the graph, and the missing values.")
    return kept, notes


def _by_method(
    model: str,
    graph: Graph,
    values: Floats,
    covariates: Mapping[str, Floats],
    options: Options,
    rng: np.random.Generator,
) -> Work[Fit]:
    # Each method's module is imported on use: SciPy's optimisers alone take longer than most fits.
    method = options.method or ("pseudo" if options.se and model in AUTO else None)
    if model not in DISCRETE and method in (None, "ml"):
        from engine.estimation import gaussian, geostatistical, least_squares

        options.check_method("ml")
        if model == "independent":
            return least_squares.fit_independent(graph, values, covariates)
        if model == "exponential":
            return geostatistical.fit_exponential(graph, values, covariates, options)
        return (yield from gaussian.fit_markov(model, graph, values, covariates, options))

    from engine.estimation import exact, pseudo

    problem = AutoProblem(model, graph, values, covariates, options)
    method = method or ("ml" if exact.is_quick(problem) else "pseudo")
    options.check_method(method)
    if method == "ml":
        return (yield from exact.fit_exactly(problem))
    if method in ("pseudo", "coding"):
        return (yield from pseudo.fit_conditionals(problem, method, rng))

    from engine.estimation.monte_carlo import fit_by_simulation

    return (yield from fit_by_simulation(problem, method, rng))
