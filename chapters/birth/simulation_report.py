"""What `mrf birth simulate` shows."""

from collections.abc import Iterator

from chapters.birth.pictures import count_curve, rate_map, scatter
from chapters.figures import Figure, Frame, Note, Verdict
from engine.arrays import Floats
from engine.birth import BirthModel, Pattern, Simulation, Window
from engine.birth.projection import DEFAULT_CAP, simulation_stages
from engine.formats.remarks import counted, remark
from engine.wording import number


def simulation_frames(
    model: BirthModel, window: Window, horizon: float | None, births: int | None, seed: int
) -> Iterator[Frame]:
    cap = DEFAULT_CAP if births is None else births
    for run in simulation_stages(model, window, horizon, cap, None, seed, every=500):
        latest = run.times.max(initial=0) / horizon if horizon else 0
        yield Frame([], progress=max(len(run.times) / cap, latest))
    pattern, count = run.pattern, len(run.times)
    end = pattern.horizon or float(run.times[-1])
    early = run.ending == "overflow" or (run.ending == "cap" and horizon is not None)
    figures: list[Figure] = [
        scatter("Births", pattern)
        if window.dimension == 1
        else rate_map("Births, and the log of the final rate", model, window, pattern.positions),
        count_curve(run.times, end, model.rate * window.size),
    ]
    if early:
        remark(f"{why_stopped(run)} Fit these points with --stopped, not with a horizon.")
        figures.append(Verdict("no", "Stopped early.", why_stopped(run)))
    figures.append(
        Note(f"{counted(count, 'birth')} in {window} by time {number(end)}. Seed {seed}.")
    )
    data = columns(pattern)
    points = [dict(zip(data, row, strict=True)) for row in zip(*data.values(), strict=True)]
    results = {"points": points, "ending": run.ending, "stopped_early": early, "end_time": end}
    yield Frame(figures, {**results, "seed": seed}, data)


def why_stopped(run: Simulation) -> str:
    when = f"{counted(len(run.times), 'birth')} at time {number(run.times[-1])}"
    if run.ending == "overflow":
        return f"The process exploded: after {when} the rate had grown by a factor of e³⁰."
    cause = " Attraction can explode in finite time." if run.model.strength > 0 else ""
    return f"The run reached its cap of {when}.{cause}"


def columns(pattern: Pattern) -> dict[str, Floats]:
    places = dict(zip("xy", pattern.positions.T, strict=False))
    return places if pattern.times is None else {**places, "t": pattern.times}
