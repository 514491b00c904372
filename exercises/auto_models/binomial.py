import math

from scipy.special import expit

from engine.auto_models import AutoModel
from engine.graphs import lattice
from exercises.answers import Number, Vector
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, table


def tray_moments(dice: Dice) -> Problem:
    trials = dice.sample([4, 5, 6, 8, 10], 3)
    left, right = dice.integer(1, trials[0]), dice.integer(1, trials[2])
    alpha, beta = dice.pick([-2, -1.5, -1]), dice.pick([0.1, 0.2, 0.25])
    model = AutoModel("autobinomial", lattice(1, 3), alpha=alpha, beta=beta, trials=trials)
    etas = model.natural_parameters([left, 0, right])
    mean, variance = float(model.family.mean(etas)[1]), float(model.family.variance(etas)[1])
    size, chance = trials[1], mean / trials[1]
    by_shares = float(expit(alpha + beta * (left / trials[0] + right / trials[2])))
    return Problem(
        question=fill(
            r"Three trays in a row follow an autobinomial with $\alpha = @a$ and $\beta = @b$."
            "\n\n@table\n\nFind the mean and variance of the middle tray's count, given the "
            "others.",
            a=alpha,
            b=beta,
            table=table("tray", [trials, [left, "?", right]], ["plants", "diseased"], list("123")),
        ),
        answer=Vector([mean, variance], ["mean", "variance"], 2),
        hints=[
            r"Each plant's log-odds are $\alpha + \beta s$, where $s$ adds the neighbours' counts.",
            "A binomial has mean $mp$ and variance $mp(1 - p)$.",
        ],
        steps=[
            fill(
                r"$s = @s$, so $\eta = @e$ and $p = @p$.",
                s=left + right,
                e=float(etas[1]),
                p=chance,
            ),
            fill(
                "With $m = @m$, the mean is $@u$ and the variance $@v$.", m=size, u=mean, v=variance
            ),
        ],
        mistakes=[
            Mistake([chance, variance / size], "That is for one plant. Count the whole tray."),
            Mistake(
                [size * by_shares, size * by_shares * (1 - by_shares)],
                "The neighbours enter by their counts. Proportions would break the symmetry.",
            ),
        ],
        moral="Given the neighbours the count is binomial. Averaged over them, it is not.",
    )


def tray_ratio(dice: Dice) -> Problem:
    trials = [dice.integer(3, 5), dice.integer(2, 4)]
    x, y = (dice.integer(1, size - 1) for size in trials)
    odds, boost = dice.pick([2, 4]), dice.pick([2, 3])
    model = AutoModel(
        "autobinomial", lattice(1, 2), alpha=-math.log(odds), beta=math.log(boost), trials=trials
    )
    ratio = math.exp(model.potential([x, y]))
    ways = math.comb(trials[0], x) * math.comb(trials[1], y)
    return Problem(
        question=fill(
            "Two neighbouring trays hold @m and @n plants. Their counts of diseased plants follow "
            r"an autobinomial with $e^\alpha = 1/@a$ and $e^\beta = @b$."
            "\n\nFind $f(@x, @y)/f(0, 0)$.",
            m=trials[0],
            n=trials[1],
            a=odds,
            b=boost,
            x=x,
            y=y,
        ),
        answer=Number(ratio),
        hints=[
            r"Each diseased plant gives a factor $e^\alpha$, and the edge gives $\exp(\beta xy)$.",
            "Count also the ways to choose which plants are diseased.",
        ],
        steps=[
            f"The two binomial coefficients multiply to {ways}.",
            fill(
                r"The ratio is $@w \times @b^{@p}/@a^{@s} = @r$.",
                w=ways,
                b=boost,
                p=x * y,
                a=odds,
                s=x + y,
                r=ratio,
            ),
        ],
        mistakes=[
            Mistake(ratio / ways, "The binomial coefficients stay in the joint."),
            Mistake(
                ratio * boost ** (x * y), "That counts the edge from both ends. Count it once."
            ),
        ],
        moral="The joint keeps each site's own coefficient, and adds one factor for each edge.",
    )
