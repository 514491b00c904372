from typing import Annotated

import numpy as np

from chapters.controls import Count, Slider
from chapters.estimation.fields import TorusField, TrueBeta
from chapters.estimation.pictures import hills
from chapters.figures import Curves, Frame, Guide, Note, Series, Verdict
from chapters.labs import lab
from engine.estimation.simulators import DiscreteSimulator
from engine.estimation.stochastic import LEAST_SHARE, effective_share, weights
from engine.wording import fixed


@lab(examples={"near centre": {}, "far centre": {"miss": -3.0}, "critical": {"beta": 0.44}})
def three_curves(
    rng: np.random.Generator,
    beta: TrueBeta = 0.3,
    miss: Annotated[
        float,
        Slider(
            "ψ off by", "From the exact estimate to the centre, in standard errors", -4.5, 4.5, 0.5
        ),
    ] = -0.5,
    samples: Annotated[int, Count("fields", "Drawn at the centre", 50, 5000, 50)] = 500,
) -> Frame:
    """The likelihood of a 16×16 Ising field, its pseudo-likelihood, and Geyer's approximation."""
    field = TorusField.drawn(16, beta, rng)
    psi = np.array([centre := field.exact.estimate + miss * field.exact.se])
    terms, betas = field.terms(), field.around(5, 81)
    simulator = DiscreteSimulator(terms.problem, psi, rng)
    gaps = simulator.run(psi, samples)
    weighed = [weights(simulator, gaps, psi, at) for at in betas[:, None]]
    curves = {
        "exact": field.log_likelihoods(betas),
        "pseudo": np.array([terms.log_product(at) for at in betas[:, None]]),
        "Monte Carlo": np.array([height for _, height in weighed]),
    }
    shares = np.array([effective_share(each) for each, _ in weighed])
    tops = {name: int(heights.argmax()) for name, heights in curves.items()}
    top, marks = (
        tops["Monte Carlo"],
        [Guide("x", centre, "ψ")],
    )
    if top in (0, len(betas) - 1):
        verdict = Verdict(
            "no", "No peak in sight", "The fields are all unlike the data. Move ψ uphill."
        )
    else:
        worth = (
            f"At the peak the weights are worth {shares[top] * samples:,.0f} of {samples:,} fields."
        )
        sound = shares[top] >= LEAST_SHARE
        verdict = Verdict("yes" if sound else "no", "Trust it" if sound else "Re-centre", worth)
    peaks = ", ".join(
        f"{name} {fixed(betas[at], 2)}" for name, at in tops.items() if 0 < at < len(betas) - 1
    )
    return Frame(
        [
            hills(
                "Log-likelihoods, less their tops",
                {n: (betas, y) for n, y in curves.items()},
                "β",
                *marks,
            ),
            Curves(
                "Effective share of the fields",
                [Series("", betas, shares)],
                "β",
                y_range=(0, 1),
                guides=marks,
            ),
            verdict,
            Note(f"Peaks: {peaks}."),
        ],
        {"peaks": {name: betas[at] for name, at in tops.items()}, "weight_share": shares[top]},
        {"beta": betas, **curves, "weight_share": shares},
    )
