from engine.gmrf import car
from exercises.dice import Dice
from exercises.problem import Problem
from exercises.programs.answer import Program
from exercises.programs.problems.inputs import connected_edges, graph_of
from exercises.programs.trials import Numbers


def code_precision(dice: Dice) -> Problem:
    cases = [(3, [(0, 1), (1, 2)], 0.5, 2.0)]
    for size, rho in ((4, 0.9), (6, -0.6), (12, dice.integer(1, 9) / 10)):
        cases.append((size, connected_edges(dice, size, size // 2), rho, dice.pick([0.25, 0.5, 4])))
    trials = []
    for size, edges, rho, sigma2 in cases:
        field = car(graph_of(size, edges), rho=rho, sigma2=sigma2)
        trials.append(Numbers((size, edges, rho, sigma2), field.precision.toarray()))
    program = Program("car_precision", trials)
    return Problem(
        question=(
            "Write a function that builds the precision matrix $Q$ of a CAR model from a list of "
            "edges. Every site has a neighbour. A SciPy sparse matrix is as good as an array."
        ),
        answer=program,
        hints=[
            r"The conditional variance is $1/Q_{ii}$, and a neighbour's weight in the conditional "
            r"mean is $-Q_{ij}/Q_{ii}$.",
            r"That gives $Q = (D - \rho A)/\sigma^2$. An edge sets two entries of $A$.",
        ],
        steps=[
            r"A variance of $\sigma^2/n_i$ makes $Q_{ii} = n_i/\sigma^2$.",
            r"A weight of $\rho/n_i$ then makes $Q_{ij} = -\rho/\sigma^2$ for neighbours, the "
            "same from both ends.",
        ],
        mistakes=[
            program.slip(
                "Each edge is listed once, but it sets both A[i, j] and A[j, i].",
                ("a[i, j] = a[j, i] = 1", "a[i, j] = 1"),
            ),
            program.slip(
                "That is the auto-normal, with one variance for all. A CAR has each site's "
                "number of neighbours on the diagonal.",
                ("np.diag(a.sum(axis=1))", "np.eye(n)"),
            ),
            program.slip(
                "The sign is wrong: positive dependence makes the entries off the diagonal "
                "negative.",
                ("d - rho", "d + rho"),
            ),
            program.slip(
                "A precision is an inverse variance, so divide by sigma2.", ("/ sigma2", "* sigma2")
            ),
            program.slip(
                "That is (I − ρW)/σ², which is not symmetric. Multiply row i by nᵢ.",
                ("(d - rho * a)", "(d - rho * a) / a.sum(axis=1)[:, None]"),
            ),
        ],
        moral="The variance σ²/nᵢ is just what makes the matrix symmetric.",
    )
