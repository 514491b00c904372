import numpy as np

from engine.brook import Joint, StateSpace, brook_walk
from exercises.dice import Dice
from exercises.problem import Problem
from exercises.programs.answer import Program
from exercises.programs.problems.inputs import seed_from
from exercises.programs.trials import Numbers


def _trial(weights: np.ndarray, x: list[int], y: list[int]) -> Numbers:
    space = StateSpace({f"x{i}": list(range(size)) for i, size in enumerate(weights.shape)})
    walk = brook_walk(Joint(space, weights).conditionals(), x, reference=y)
    assert walk.ratio is not None
    tables = [weights / weights.sum(axis=i, keepdims=True) for i in range(weights.ndim)]
    return Numbers((np.array(tables), x, y), walk.ratio)


def code_ratio(dice: Dice) -> Problem:
    rng = np.random.default_rng(seed_from(dice))
    trials = [_trial(np.array([[1, 3], [1, 9]]), [1, 1], [0, 0])]
    trials.append(_trial(np.array([[1, 1, 2], [3, 1, 6]]), [1, 2], [0, 1]))
    for shape in [(2, 2, 2), (3, 2, 4), (2, 3, 3, 2, 2)]:
        y = [dice.integer(0, size - 1) for size in shape]
        x = [
            (value + dice.integer(1, size - 1)) % size for value, size in zip(y, shape, strict=True)
        ]
        trials.append(_trial(rng.uniform(1, 9, shape), x, y))
    trials.append(_trial(rng.uniform(1, 9, (3, 3, 3)), [2, 1, 0], [0, 1, 2]))
    program = Program("brook_ratio", trials)
    return Problem(
        question=(
            "Write Brook's expansion as a function: the ratio of the joint at two "
            "configurations, from the full conditionals alone. Site $i$ takes values 0, 1, …, and "
            "different sites may have different numbers of values."
        ),
        answer=program,
        hints=[
            "Walk from $y$ to $x$, changing one site at each step.",
            "A step at site $i$ multiplies the ratio by `p[i]` at the configuration after the "
            "step, over `p[i]` at the one before it. The next step starts where this one ended.",
        ],
        steps=[
            "Two configurations that differ only at site $i$ have the same rest, so the ratio of "
            "the joint is the ratio of that site's conditional.",
            "Along a walk from $y$ to $x$ those ratios telescope to $f(x)/f(y)$.",
        ],
        mistakes=[
            program.slip(
                "Every step starts from y again. A site that has changed must stay changed.",
                ("        before = after\n", ""),
            ),
            program.slip(
                "Every ratio holds the other sites at x. Those not yet reached are still at y.",
                ("after = list(before)", "after, before = list(x), [*x[:i], y[i], *x[i + 1 :]]"),
            ),
            program.slip("That is f(y)/f(x).", ("return ratio", "return 1 / ratio")),
        ],
        moral="It takes n ratios, and the normalising constant never appears.",
    )
