from engine.graphs import lattice
from engine.wording import listed
from exercises.answers import Choice, Set
from exercises.dice import Dice
from exercises.problem import Mistake, Problem
from exercises.typeset import fill

# A symptom, the remedy that it calls for, and what that remedy is for.
_CASES = (
    (
        r"An auto-Poisson fit to @n districts stops at $\beta = 0$, although high counts clearly "
        r"cluster.",
        "Cap the counts, or model them as binomial.",
        "A cap gives a joint law to an auto-Poisson with β > 0.",
    ),
    (
        r"On @n plots, every plant in wet soil is diseased. The coefficient of wet soil has no "
        r"finite estimate.",
        "Leave out or coarsen a covariate.",
        "That is the remedy for separation.",
    ),
    (
        "A Monte Carlo fit to @n sites has a Monte Carlo error half as large as its standard "
        "error.",
        "Draw more fields.",
        "More fields shrink a Monte Carlo error, and nothing else.",
    ),
    (
        r"A CAR on @n regions gives $\hat\rho = 0.999$, and the data rise steadily from west to "
        r"east.",
        "Add a coordinate as a covariate.",
        "That takes out a trend, which the dependence would otherwise have to imitate.",
    ),
    (
        r"A logistic regression of @n sites on their neighbours' sums prints $p = 0.03$ for "
        r"$\beta$.",
        "Use sandwich or bootstrap errors.",
        "Those repair the naive errors of a pseudo-likelihood.",
    ),
)


def lost_terms(dice: Dice) -> Problem:
    graph = lattice(3, 4)
    response = dice.pick(graph.ids)
    near = graph.neighbours(response)
    covariate = dice.pick([site for site in graph.ids if site != response and site not in near])
    lost = sorted({response, covariate, *near}, key=int)
    return Problem(
        question=fill(
            "Twelve sites form a grid with four neighbours:\n\n```\n1  2  3  4\n5  6  7  8\n9 10 "
            "11 12\n```\n\n"
            "The response is missing at site @r, and a covariate at site @c. Which sites' terms "
            "must be left out of the pseudo-likelihood of an ordinary autologistic model?",
            r=response,
            c=covariate,
        ),
        answer=Set(lost, graph.ids),
        hints=[
            "A site's term needs its own response, its own covariates, and its neighbours' "
            "responses.",
            "Does any term need a neighbour's covariate?",
        ],
        steps=[
            f"Site {response} has no value, and its neighbours {listed(near)} have no sum.",
            f"Site {covariate} loses its own term, but its value still serves its neighbours.",
        ],
        mistakes=[
            Mistake([response, covariate], "A missing response also spoils each neighbour's sum."),
            Mistake(
                sorted({*lost, *graph.neighbours(covariate)}),
                "A site without a covariate still has its value, so its neighbours keep their "
                "terms.",
            ),
            Mistake([response, *near], "The site without a covariate has no log-odds of its own."),
        ],
        moral="Setting the missing value to 0 would keep those terms, and bias them all.",
    )


def next_move(dice: Dice) -> Problem:
    (symptom, remedy, why), *others = dice.sample(_CASES, 4)
    return Problem(
        question=fill(f"{symptom} What should you do first?", n=dice.pick([200, 400, 900])),
        answer=Choice(remedy, dice.shuffled([remedy, *(case[1] for case in others)])),
        hints=[
            "Is the trouble in the model, in the data, in the standard error, or in the "
            "simulation?",
            "For each remedy, name the one trouble that it cures.",
        ],
        steps=[f"{remedy} {why}"],
        mistakes=[Mistake(wrong, f"{use} It is not the trouble here.") for _, wrong, use in others],
        moral=why,
    )
