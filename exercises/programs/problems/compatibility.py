import numpy as np

from engine.compatibility import check_tables, conditionals
from exercises.dice import Dice
from exercises.problem import Problem
from exercises.programs.answer import Program
from exercises.programs.problems.inputs import seed_from
from exercises.programs.trials import Numbers


def code_joint(dice: Dice) -> Problem:
    rng = np.random.default_rng(seed_from(dice))
    shapes = [(3, 3), (2, 5), (6, 4)]
    trials = []
    for weights in [np.array([[2, 6], [8, 2]]), *(rng.integers(1, 9, s) for s in shapes)]:
        a, b = conditionals(weights / weights.sum())
        joint = check_tables(a, b).joint
        assert joint is not None
        trials.append(Numbers((a, b), joint))
    program = Program("recover_joint", trials)
    return Problem(
        question=(
            "Write a function that rebuilds a joint table from its two conditionals. Both have "
            "$X$ down the rows and $Y$ across, and they need not be square."
        ),
        answer=program,
        hints=[
            "Down any one column, $a/b$ is proportional to the marginal of $X$.",
            "Multiply row $i$ of $b$ by $a_{i0}/b_{i0}$, then divide the table by its sum.",
        ],
        steps=[
            r"As $a_{ij} = f(i, j)/f(j)$ and $b_{ij} = f(i, j)/f(i)$, the ratio $a_{i0}/b_{i0}$ "
            "is the marginal of $X$ times a constant.",
            "That marginal times $b$ is the joint, and the total of 1 fixes the constant.",
        ],
        mistakes=[
            program.slip(
                "The ratio is upside down: a/b, not b/a, follows the marginal of X.",
                ("a[:, 0] / b[:, 0]", "b[:, 0] / a[:, 0]"),
            ),
            program.slip(
                "The proportions are right. Now scale the table to sum 1.",
                ("    joint /= joint.sum()\n", ""),
            ),
            program.slip(
                "The marginal of X multiplies b, the law of Y given X. You multiplied a.",
                ("None] * b", "None] * a"),
            ),
        ],
        moral="One column of ratios is all that b lacks, however large the tables are.",
    )
