"""A posterior as figures, for `mrf bayes` and the lab that shares them."""

from collections.abc import Mapping
from dataclasses import asdict, fields
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from chapters.fields import field_picture
from chapters.figures import Cell, Curves, Figure, Frame, Note, Scale, Table, Verdict
from chapters.simulation.plots import band, traces, whole
from engine.arrays import Floats
from engine.formats.remarks import counted
from engine.simulation import CarEffectModel, Posterior, Summary, VaryingModel, summarise
from engine.wording import listed, number

Model = VaryingModel | CarEffectModel

_SYMBOLS = {"sigma2": "σ²", "rho": "ρ"}
_MOST_PICTURES, _SHORT_LINE = 3, 20


def posterior_report(model: Model, posterior: Posterior, *, response: str) -> Frame:
    """The figures are a picture for each layer of the field, a trace, a table, and two remarks."""
    scalars = _scalars(model, posterior)
    summaries = {name: summarise(draws) for name, draws in scalars.items()}
    slowest = min(summaries, key=lambda name: summaries[name].ess)
    pooled = posterior.fields.reshape(-1, *posterior.fields.shape[2:])
    low, high = np.quantile(pooled, [0.025, 0.975], axis=0)
    field = {
        "mean": pooled.mean(axis=0),
        "sd": pooled.std(axis=0, ddof=1),
        "low": low,
        "high": high,
    }
    is_car = isinstance(model, CarEffectModel)
    titles = _titles(model, response)
    figures: list[Figure] = [
        _picture(title, model, pooled[..., k]) for k, title in enumerate(titles[:_MOST_PICTURES])
    ]
    figures += [
        traces(f"Slowest to mix: {_SYMBOLS.get(slowest, slowest)}", {"": scalars[slowest]}),
        _table(summaries),
        _verdict(summaries, posterior),
        Note(_assumptions(model)),
    ]
    chains, iterations = posterior.draws["sigma2"].shape
    results = {
        "model": "car" if is_car else "smoothing" if len(titles) == 1 else "regression",
        **_estimates(model, summaries),
        "converged": all(summary.converged for summary in summaries.values()),
        "priors": {
            name: {"shape": prior.shape, "scale": prior.scale}
            for name, prior in (("sigma2", model.prior_sigma2), ("W", model.prior_w))
            if name in posterior.draws
        },
        "chains": chains,
        "iterations": iterations,
        "burn_in": posterior.burn_in,
        "acceptance": posterior.acceptance,
        "field": _field_entries(model, field),
    }
    data: dict[str, ArrayLike] = {"id": model.graph.ids, "observed": model.data.seen}
    for layer in range(len(titles)):
        prefix = f"{model.data.names[layer]}_" if len(titles) > 1 else ""
        data |= {prefix + key: values[:, layer] for key, values in field.items()}
    return Frame(figures, results, data)


def draws_table(model: Model, posterior: Posterior) -> dict[str, ArrayLike]:
    chain, iteration = np.indices(posterior.draws["sigma2"].shape).reshape(2, -1) + 1
    columns = {name: draws.ravel() for name, draws in _scalars(model, posterior).items()}
    return {"chain": chain, "iteration": iteration, **columns}


def _picture(title: str, model: Model, draws: Floats) -> Figure:
    """A long line of sites has room for its uncertainty too."""
    graph = model.graph
    in_order = graph.adjacency.diagonal(1).all() and not graph.regions
    if (
        in_order
        and graph.n_sites > _SHORT_LINE
        and (graph.lattice is None or graph.lattice.rows == 1)
    ):
        return Curves(title, band("mean", draws), "site")
    scale: Scale = "diverging" if isinstance(model, CarEffectModel) else "sequential"
    return field_picture(title, model.graph, draws.mean(axis=0), scale=scale)


def _entry(names: tuple[str, ...], i: int, j: int) -> str:
    return f"W[{names[i]}]" if i == j else f"W[{names[min(i, j)]}, {names[max(i, j)]}]"


def _scalars(model: Model, posterior: Posterior) -> dict[str, Floats]:
    names, scalars = model.data.names, dict[str, Floats]()
    for name, draws in posterior.draws.items():
        if name == "coefficients":
            scalars |= {f"β[{label}]": draws[..., k] for k, label in enumerate(names)}
        elif draws.ndim == 4:
            pairs = combinations_with_replacement(range(len(names)), 2)
            scalars |= {_entry(names, i, j): draws[..., i, j] for i, j in pairs}
        elif name != "log_pi":
            scalars[name] = draws
    return scalars


def _estimates(model: Model, summaries: Mapping[str, Summary]) -> dict[str, object]:
    names = model.data.names
    parameters = {k: asdict(summaries[k]) for k in ("sigma2", "W", "rho") if k in summaries}
    if isinstance(model, CarEffectModel):
        mu, *slopes = (asdict(summaries[f"β[{name}]"]) for name in names)
        covariates = dict(zip(names[1:], slopes, strict=True))
        return {"parameters": {"mu": mu, **parameters}, "covariates": covariates}
    if len(names) > 1:
        every = range(len(names))
        grid = [[asdict(summaries[_entry(names, i, j)]) for j in every] for i in every]
        parameters["W"] = {
            key.name: [[cell[key.name] for cell in row] for row in grid] for key in fields(Summary)
        }
    return {"parameters": parameters, "coefficients": names, "rank": model.rank}


def _field_entries(model: Model, field: Mapping[str, Floats]) -> list[dict[str, Any]]:
    columns = [field["mean"], field["sd"], np.stack([field["low"], field["high"]], axis=-1)]
    means, sds, intervals = ((c[:, 0] if c.shape[1] == 1 else c).tolist() for c in columns)
    rows = zip(model.graph.ids, model.data.seen.tolist(), means, sds, intervals, strict=True)
    return [dict(zip(("id", "observed", "mean", "sd", "interval"), r, strict=True)) for r in rows]


def _titles(model: Model, response: str) -> list[str]:
    if isinstance(model, CarEffectModel):
        return ["Posterior mean of the effect b"]
    if model.size == 1:
        return [f"Smoothed {response}"]
    return ["Local intercept", *(f"Local slope on {name}" for name in model.data.names[1:])]


def _table(summaries: Mapping[str, Summary]) -> Table:
    rows: list[list[Cell]] = [
        [
            number(s.mean),
            number(s.sd, 3),
            *(number(end, 3 if s.sd > abs(s.mean) / 50 else 5) for end in s.interval),
            whole(s.ess),
            s.r_hat,
        ]
        for s in summaries.values()
    ]
    labels = [_SYMBOLS.get(name, name) for name in summaries]
    return Table("", ["mean", "sd", "2.5%", "97.5%", "ESS", "R-hat"], rows, labels)


def _verdict(summaries: Mapping[str, Summary], posterior: Posterior) -> Verdict:
    chains, iterations = posterior.draws["sigma2"].shape
    run = f"{counted(chains, 'chain')} of {iterations:,}, after a burn-in of {posterior.burn_in:,}."
    if posterior.acceptance is not None:
        run += f" {posterior.acceptance:.0%} of proposals were accepted."
    slow = [_SYMBOLS.get(name, name) for name, s in summaries.items() if not s.converged]
    if not slow:
        return Verdict("yes", "No sign of poor mixing", run)
    return Verdict(
        "undecided",
        f"Run longer before you trust {listed(slow, most=3)}",
        f"R-hat should be at most 1.01, and ESS at least 400 in the bulk and the tails. {run}",
    )


def _assumptions(model: Model) -> str:
    w = f"W ~ {model.prior_w}"
    if isinstance(model, CarEffectModel):
        w = w if model.w is None else f"W = {number(model.w)}"
        rest = "ρ uniform on (0, 1)" if model.rho is None else f"ρ = {number(model.rho)}"
        rest += ", normal β" if model.prior_precision.any() else ", flat β"
    else:
        rest = f"anchor N(0, {number(model.anchor)})" if model.anchor else "flat level"
    text = f"Priors: σ² ~ {model.prior_sigma2}, {w}, {rest}."
    if isinstance(model, VaryingModel) and model.graph.n_components > 1:
        text += f" The graph has {model.graph.n_components} components, so K has rank {model.rank}."
    if missing := model.graph.n_sites - model.data.count:
        text += f" The field is predicted at {counted(missing, 'site')} without data."
    return text
