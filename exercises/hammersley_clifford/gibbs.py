import math
from itertools import combinations, pairwise

from chapters.graph_settings import edge_ids
from chapters.hammersley_clifford.notation import monomial
from engine.brook import StateSpace
from engine.hammersley_clifford import gibbs_joint
from engine.hammersley_clifford.independence import conditional_probability
from engine.hammersley_clifford.potentials import induced_graph, when_all_on
from exercises.answers import Formula, Number, SetOfSets
from exercises.dice import Dice
from exercises.hammersley_clifford.small_graphs import Polynomial, dashed, log_odds, sites, written
from exercises.problem import Mistake, Problem
from exercises.typeset import fill, linear


def _energy(dice: Dice, count: int) -> tuple[Polynomial, list[str]]:
    """A single site, two pairs and a triple; and the sites, the first of which has one of each."""
    order = a, b, c, d, *_ = dice.shuffled(sites(count))
    sets = [[a], *sorted([sorted([a, d]), sorted([order[-1], b])]), [a, b, c]]
    return {tuple(sorted(members)): dice.pick([-2, -1, 1, 2]) for members in sets}, order


def induced_edges(dice: Dice) -> Problem:
    energy, _ = _energy(dice, 5)
    *_, first, second, triple = energy
    return Problem(
        question=(
            f"Five sites of 0 and 1 have the energy\n\n$$U = {written(energy)}.$$\n\n"
            "List the edges of the graph that these four potentials induce, each as a pair of "
            "sites."
        ),
        answer=SetOfSets(edge_ids(induced_graph(sites(5), energy)), sites(5)),
        hints=[
            "Two sites are joined if some potential contains them both.",
            "A potential on three sites joins every two of them.",
        ],
        steps=[
            f"The single site gives no edge, and the pairs give {dashed([first, second])}.",
            f"The triple gives {dashed(combinations(triple, 2))}.",
        ],
        mistakes=[
            Mistake([first, second], "The potential on three sites makes edges too."),
            Mistake([first, second, *pairwise(triple)], "A triple gives three edges, not two."),
            Mistake([first, second, triple], "Those are the maximal cliques. Give pairs of sites."),
        ],
        moral="Each potential's set becomes a clique, whatever its coefficient.",
    )


def local_odds(dice: Dice) -> Problem:
    energy, (site, *others) = _energy(dice, 5)
    off = dice.pick(others)
    given = {other: int(other != off) for other in sorted(others)}
    space = StateSpace(dict.fromkeys(sites(5), (0, 1)))
    p = conditional_probability(gibbs_joint(space, when_all_on(energy)), {site: 1}, given=given)
    eta = round(math.log(p / (1 - p)))
    return Problem(
        question=(
            f"Five sites of 0 and 1 have $f(x) \\propto \\exp(-U(x))$, where\n\n"
            f"$$U = {written(energy)}.$$\n\nSite {off} is 0, and sites "
            f"{', '.join(s for s in given if s != off)} are 1. Find the probability that site "
            f"{site} is 1."
        ),
        answer=Number(p),
        hints=[
            f"Only the terms that contain $x_{site}$ matter.",
            f"The log-odds are $U$ with $x_{site} = 0$, minus $U$ with $x_{site} = 1$.",
        ],
        steps=[
            f"The log-odds at site {site} are ${written(log_odds(energy, site))}$, here ${eta}$.",
            fill(r"So the probability is $1/(1 + \exp(@e)) = @p$.", e=-eta, p=p),
        ],
        mistakes=[
            Mistake(1 - p, "Mind the minus sign in exp(−U): more energy is less likely."),
            Mistake(math.exp(eta), "Those are the odds. The probability is odds/(1 + odds)."),
        ],
        moral="Z and every potential without this site cancelled.",
    )


def rebuild_energy(dice: Dice) -> Problem:
    energy, _ = _energy(dice, 4)
    rules = {site: written(log_odds(energy, site)) for site in sites(4)}
    listing = r" \\ ".join(rf"\text{{site {site}:}} \quad & {rule}" for site, rule in rules.items())

    def typed(terms: Polynomial) -> str:
        return linear(*((size, monomial(members)) for members, size in terms.items()))

    return Problem(
        question=(
            "Four sites take the values 0 and 1. Given the others, their log-odds of a 1 are\n\n"
            rf"$$\begin{{aligned}} {listing} \end{{aligned}}$$"
            "\n\nFind the energy $U$ for which $f \\propto \\exp(-U)$ and $U(0) = 0$."
        ),
        answer=Formula(
            typed(energy),
            {f"x{site}": range(2) for site in sites(4)},
        ),
        hints=[
            "Multiply a site's log-odds by its own value. That gives the terms of $-U$ with it.",
            "A pair's term shows up at two sites, and a triple's at three. Write each once.",
        ],
        steps=[
            "Multiply each line by its own site, and keep one copy of each product:\n\n"
            f"$$-U = {written({members: -size for members, size in energy.items()})}.$$",
            f"So $U = {written(energy)}$.",
        ],
        mistakes=[
            Mistake(f"-({typed(energy)})", "That is log f(x)/f(0). The energy is its negative."),
            Mistake(
                typed({members: size * len(members) for members, size in energy.items()}),
                "That counts each potential once for each of its sites. Count it once.",
            ),
        ],
        moral="Each potential appears, with the same coefficient, at every one of its sites.",
    )
