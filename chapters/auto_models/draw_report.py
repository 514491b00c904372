"""Fields drawn from any model by any sampler, as `mrf simulate` shows them."""

from collections.abc import Sequence

import numpy as np

from chapters.auto_models.chosen_model import ChosenModel
from chapters.fields import field_picture
from chapters.figures import Frame, Note, Picture
from chapters.gmrf.draw_report import draw_pictures, sample_columns
from engine.arrays import Floats
from engine.auto_models import AutoModel
from engine.auto_models.terms import Progress
from engine.errors import InputError
from engine.formats.remarks import counted, remark
from engine.gmrf import NormalField
from engine.gmrf.summaries import likeness
from engine.simulation.samplers import default_sampler, sample
from engine.simulation.samplers.drawing import BURN_IN, SWEEPS, default_chain, remembers_start
from engine.simulation.samplers.sweeper import Field
from engine.wording import fixed, number

_MOST_PICTURES = 3
_MOST_VALUES = 20_000_000
# Site updates that are worth spending again, twice, to see whether the burn-in was enough.
_CHEAP_BURN_IN = 5_000_000
_CHAINS = {"gibbs": "Gibbs", "coding": "coding-set", "swendsen-wang": "Swendsen-Wang"}
_CATEGORIES = {"ising": {-1: "−1", 1: "+1"}, "autologistic": {0: "0", 1: "1"}}


def draw_report(
    model: ChosenModel,
    *,
    samples: int,
    seed: int,
    sampler: str | None = None,
    sweeps: int | None = None,
    burn_in: int | None = None,
    start: str | None = None,
    progress: Progress = None,
) -> Frame:
    """Setting the `sweeps`, `burn_in` or `start` asks for a chain, unless a sampler is named."""
    law, graph = model.law, model.law.graph
    if samples * graph.n_sites > _MOST_VALUES:
        raise InputError(
            f"{samples:,} draws of {graph.n_sites:,} sites are more than {_MOST_VALUES:,} values. "
            "Ask for fewer, and run again with another seed."
        )
    wants_chain = (sweeps, burn_in, start) != (None, None, None)
    sampler = sampler or (default_chain(law) if wants_chain else default_sampler(law))
    if sampler == "exact" and wants_chain:
        remark("Exact draws are independent, so --sweeps, --burn-in and --start have no effect.")
    sweeps, start = sweeps or SWEEPS, start or "random"
    burn_in = max(BURN_IN, sweeps) if burn_in is None else burn_in
    draws = sample(
        law,
        samples,
        sampler=sampler,
        sweeps=sweeps,
        burn_in=burn_in,
        start=start,
        rng=seed,
        progress=progress,
    )
    results = {**model.heading, "sampler": sampler}
    if sampler == "exact":
        how = counted(samples, "exact draw")
    else:
        results |= {"sweeps": sweeps, "burn_in": burn_in, "start": start}
        apart = f" and then {sweeps:,} apart" * (samples > 1)
        how = (
            f"{counted(samples, 'draw')} from a {_CHAINS[sampler]} chain, after "
            f"{counted(burn_in, 'sweep')}{apart},"
        )
        _check_burn_in(law, sampler, burn_in, seed)
    summary = f"{model.title}: {how} on {counted(graph.n_sites, 'site')}, with seed {seed}."
    titles = [f"Draw {index + 1}" for index in range(min(samples, _MOST_PICTURES))]
    return Frame(
        [
            *field_pictures(titles, law, draws[: len(titles)]),
            Note(f"{summary} {described(law, draws)}"),
            *model.notes,
        ],
        results | {"sites": graph.ids, "samples": draws, "seed": seed},
        sample_columns(graph, draws),
    )


def _check_burn_in(law: AutoModel | NormalField, sampler: str, burn_in: int, seed: int) -> None:
    if not isinstance(law, AutoModel) or burn_in * law.graph.n_sites > _CHEAP_BURN_IN:
        return
    if burn_in >= 100 and remembers_start(law, sampler, burn_in, rng=seed):
        clusters = sampler != "swendsen-wang" and default_chain(law) == "swendsen-wang"
        remark(
            f"Chains started low and high still disagree after {burn_in:,} sweeps, so these draws "
            "depend on the start. "
            + ("Use --sampler swendsen-wang." if clusters else "Raise --burn-in, or weaken β.")
        )


def field_pictures(
    titles: Sequence[str], law: AutoModel | NormalField, draws: Field
) -> list[Picture]:
    """Fields on one scale."""
    if not isinstance(law, AutoModel) or law.name == "autonormal":
        return draw_pictures(titles, law.graph, draws, centre=float(np.mean(_known_mean(law))))
    top = float(max(draws.max(), 1))
    categories = _CATEGORIES.get(law.name)
    limits = None if categories else (0.0, top)
    return [
        field_picture(title, law.graph, draw, categories=categories, limits=limits)
        for title, draw in zip(titles, draws, strict=True)
    ]


def described(law: AutoModel | NormalField, draws: Field) -> str:
    graph = law.graph
    if isinstance(law, AutoModel) and law.is_binary:
        text = f"{np.mean(draws == 1):.1%} of the values are {_CATEGORIES[law.name][1]}."
        if graph.n_edges:
            agreeing = np.mean([np.equal(*draw[graph.edges.T]).mean() for draw in draws[:1000]])
            text += f" Neighbours agree on {agreeing:.1%} of the edges."
        return text
    text = (
        f"The values have mean {number(draws.mean(), 3)} and standard deviation "
        f"{number(draws.std(), 3)}."
    )
    discrete = isinstance(law, AutoModel) and law.name != "autonormal"
    gaps = draws - (draws.mean() if discrete else _known_mean(law))
    if graph.n_edges and gaps.any():
        text += f" Neighbours correlate at {fixed(likeness(graph, gaps), 2)}."
    return text


def _known_mean(law: AutoModel | NormalField) -> Floats:
    return law.predictor if isinstance(law, AutoModel) else law.mean
