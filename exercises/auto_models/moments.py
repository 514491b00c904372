import math
from collections import Counter
from itertools import product

import numpy as np

from engine.arrays import Floats
from engine.auto_models import AutoModel, moments
from engine.graphs import lattice
from exercises.answers import Construct, Matrix, Vector
from exercises.dice import Dice
from exercises.gmrf.small_graphs import connected
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear, matrix


def _images(field: Floats) -> list[Floats]:
    return [np.rot90(side, turns) for side in (field, field.T) for turns in range(4)]


def twin_field(dice: Dice) -> Problem:
    model = AutoModel("autologistic", lattice(3, 3))
    fields = np.array(list(product((0, 1), repeat=9))).reshape(-1, 3, 3)
    statistics = model.statistics(fields)
    twins: list[Floats] = []
    while not twins:
        shown = fields[dice.integer(0, len(fields) - 1)]
        ones, pairs = map(int, model.statistics(shown))
        alike = fields[(statistics == (ones, pairs)).all(axis=1)] if 3 <= ones <= 6 else []
        twins = [f for f in alike if not any(np.array_equal(f, g) for g in _images(shown))]
    twin = dice.pick(twins).tolist()
    other_pairs = fields[(statistics[:, 0] == ones) & (statistics[:, 1] != pairs)][0]

    def fault(field: Floats) -> str:
        if not np.isin(field, (0, 1)).all():
            return "Use only 0 and 1."
        found = model.statistics(field)
        if found[0] != ones:
            return "The number of ones differs, so α would tell the two fields apart."
        if found[1] != pairs:
            return "The ones match, but not the number of edges with 1 at both ends."
        if any(np.array_equal(field, image) for image in _images(shown)):
            return "That is the same pattern, at most turned or mirrored. Find a new one."
        return ""

    return Problem(
        question=(
            "This field lies on a 3×3 grid with free edges, whose neighbours share a side.\n\n"
            f"$${matrix(shown.tolist())}$$\n\nFind another field that has the same probability "
            r"under the autologistic for **every** $\alpha$ and $\beta$. Turning or mirroring "
            "this one does not count."
        ),
        answer=Construct(Matrix(twin, 0), fault, "Three rows, as in 0, 0, 0; 0, 1, 0; 0, 0, 0."),
        hints=[
            "The probability depends on the field only through two sufficient statistics.",
            "Keep the number of ones, and the number of edges with 1 at both ends.",
        ],
        steps=[
            f"The field has $t_1 = {ones}$ and $t_2 = {pairs}$.",
            f"So does this one:\n\n$${matrix(twin)}$$",
        ],
        mistakes=[Mistake(shown.T.tolist()), Mistake(other_pairs.tolist())],
        moral="The two maps would give exactly the same likelihood for α and β.",
    )


def differentiate(dice: Dice) -> Problem:
    graph, boost = connected(dice, 4, dice.integer(3, 5)), dice.pick([2, 3, 4])
    model = AutoModel("autologistic", graph, beta=math.log(boost))
    found = moments(model)
    mean, variance = float(found.mean[1]), float(found.covariance[1, 1])
    pairs = model.statistics(list(product((0, 1), repeat=4)))[:, 1]
    tally = sorted(Counter(map(int, pairs)).items())
    z, first, second = (sum(n * t**k * boost**t for t, n in tally) for k in range(3))
    powers = {0: "", 1: r"e^\beta"}
    return Problem(
        question=fill(
            r"An autologistic on four sites, with $\alpha = 0$, has"
            "\n\n$$Z = @z.$$\n\n"
            "Let $t$ be the number of edges with 1 at both ends. Find its mean and variance when "
            r"$e^\beta = @b$.",
            z=linear(*((n, powers.get(t, rf"e^{{{t}\beta}}")) for t, n in tally)),
            b=boost,
        ),
        answer=Vector([mean, variance], ["mean", "variance"]),
        hints=[
            r"They are the first two derivatives of $\log Z$ in $\beta$.",
            "The mean is $Z'/Z$, and the variance is $Z''/Z$ less the square of the mean.",
        ],
        steps=[
            f"Here $Z = {z}$, $Z' = {first}$ and $Z'' = {second}$.",
            fill("The mean is $Z'/Z = @m$.", m=mean),
            fill("The variance is $Z''/Z - (Z'/Z)^2 = @v$.", v=variance),
        ],
        mistakes=[
            Mistake([mean, second / z], "Z″/Z is the mean of t². Subtract the squared mean."),
            Mistake([first, second], "Those are the derivatives of Z. Differentiate log Z."),
        ],
        moral="You did not need the graph. Z, as a function of β, holds the whole law of t.",
    )
