"""What a fit refuses to try, and what it warns of afterwards."""

import math
from collections.abc import Collection
from typing import get_args

from engine.birth.pattern import Pattern
from engine.birth.results import BirthFit, Method
from engine.errors import InputError
from engine.formats.remarks import remark
from engine.wording import listed, number

ESTIMABLE = ("strength", "rate", "power", "offset")
_FEWEST_SAMPLES, _FEWEST_EFFECTIVE = 100, 50


def check_request(
    pattern: Pattern, method: Method, free: Collection[str], samples: int | None
) -> None:
    if method not in get_args(Method):
        choices = listed(get_args(Method), conjunction="or")
        raise InputError(f"There is no method '{method}'. Choose {choices}.")
    for name in free:
        if name not in ESTIMABLE:
            raise InputError(f"There is no parameter '{name}'. Choose rate, power or offset.")
        if name != "strength" and pattern.times is None:
            raise InputError(
                f"The {name} can be estimated only with birth times. Fix it, and compare the "
                "log-likelihoods at a few values."
            )
    if method != "ml" and pattern.times is not None:
        raise InputError(
            f"The method {method} is for unknown birth times, and these are known. Use ml, or "
            "leave the times out (--ignore-times)."
        )
    if samples is not None and samples < _FEWEST_SAMPLES:
        raise InputError(f"{samples} draws are too few. Ask for at least {_FEWEST_SAMPLES}.")
    _check_pairs(pattern)


def _check_pairs(pattern: Pattern) -> None:
    if not len(pattern):
        raise InputError(
            "There are no points. An empty window is equally likely at every strength, so there "
            "is no estimate. It takes at least two births."
        )
    if len(pattern) == 1 or (pattern.times is not None and pattern.times[0] == pattern.times[-1]):
        found = "There is one point" if len(pattern) == 1 else "All the births are at one moment"
        raise InputError(
            f"{found}, so no birth has felt another. The likelihood never falls as the strength "
            "goes to −∞, and there is no estimate. It takes two births at different times."
        )


def voice_doubts(result: BirthFit) -> None:
    if result.quadrature_error > 0.2:
        remark(
            f"Four times as many quadrature nodes would move the log-likelihood by "
            f"{number(result.quadrature_error, 2)}. Ask for more than {result.nodes:,} nodes."
        )
    if unbounded := [
        name
        for name in ("power", "offset")
        if name in result.parameters
        and not 0
        < result.parameters[name].interval[0]
        < result.parameters[name].interval[1]
        < math.inf
    ]:
        remark(
            f"These data cannot tell the {listed([*unbounded, 'strength'])} apart: the likelihood "
            "has a ridge that runs to the edge of the search, so an interval is open and the "
            "estimates are one point on it among many. Fix the power or the offset."
        )
    if (report := result.monte_carlo) is None:
        return
    if not report.converged:
        advice = "The method mc-likelihood is quicker" if result.method == "em" else "Draw more"
        remark(f"The estimate had not settled when the search stopped. {advice}.")
    if not min(report.chain_ess, report.weight_ess) >= _FEWEST_EFFECTIVE:
        remark(
            f"The last {report.samples:,} draws are worth only about "
            f"{min(report.chain_ess, report.weight_ess):.0f} independent ones. Draw more."
        )
    elif not report.least_ess >= _FEWEST_EFFECTIVE / 2:
        remark(
            "The chain mixes poorly away from the estimate, so the interval and the "
            "log-likelihood are rough. Draw more."
        )
    elif not report.strength_error < 0.3 * result.parameters["strength"].se:
        remark("The Monte Carlo error is not small beside the standard error. Draw more.")
