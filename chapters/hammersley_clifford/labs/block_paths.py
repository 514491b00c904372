from itertools import pairwise
from typing import Annotated

from chapters.controls import GraphChoice, SiteSet
from chapters.figures import Edges, Frame, Network, Note, Table, Verdict
from chapters.graph_settings import chosen_graph, chosen_sites
from chapters.hammersley_clifford.notation import braced
from chapters.hammersley_clifford.settings import shades
from chapters.labs import lab
from engine.brook import Joint
from engine.hammersley_clifford.independence import conditional_probability, shared_information
from engine.hammersley_clifford.paths import boundary, open_path
from engine.hammersley_clifford.potentials import ising_energy
from engine.wording import number

_GRAPHS = ["grid:3x3", "path:5", "ring:6", "book-six", "grid:3x3:2", "grid:4x4"]
_BETA = 0.6


@lab()
def block_paths(
    graph: Annotated[str, GraphChoice("graph", "Up to 16 sites", _GRAPHS)] = _GRAPHS[0],
    given: Annotated[str, SiteSet("S", "The sites that are known; type or click them")] = "5",
    first: Annotated[str, SiteSet("A", "One block of sites; blank for the first site", 7)] = "",
    second: Annotated[str, SiteSet("B", "Another block; blank for the last site", 7)] = "",
) -> Frame:
    """Block every path from A to B, and see the dependence vanish in an exact Ising model."""
    chosen = chosen_graph(graph, most_sites=16)
    a = chosen_sites(chosen, first) or [chosen.ids[0]]
    b = chosen_sites(chosen, second) or [chosen.ids[-1]]
    known = chosen_sites(chosen, given)
    separated = chosen.separates(a, b, given=known)
    space, energy = ising_energy(chosen, alpha=0, beta=_BETA)
    joint = Joint.from_log_weights(space, -energy)
    bits = round(shared_information(joint, a, b, given=known), 14)

    def chance(at_known: int, at_b: int) -> float:
        held = dict.fromkeys(known, at_known) | dict.fromkeys(b, at_b)
        return conditional_probability(joint, dict.fromkeys(a, 1), given=held)

    cases = {"S all −1": -1, "S all +1": 1} if known else {"S empty": 1}
    rows = [[chance(state, -1), chance(state, 1)] for state in cases.values()]
    path = open_path(chosen, a, b, given=known) or []
    verdict = Verdict("yes", "Separated.", "Given S, B says nothing about A.")
    if not separated:
        detail = f"{'–'.join(path)} avoids S, and B tells {number(bits, 2)} bits about A."
        verdict = Verdict("no", "Not separated.", detail)
    picture = Network(
        f"An Ising model with β = {_BETA}",
        chosen,
        shades(chosen, a, b, known),
        categories={0: "A", 1: "B", 2: "S"},
        edges=[Edges("open path", list(pairwise(path)))] if path else [],
        picks="given",
    )
    return Frame(
        [
            picture,
            verdict,
            Table("P(A is all +1), given", ["B all −1", "B all +1"], rows, list(cases), decimals=4),
            Note(f"The boundary of A is {braced(boundary(chosen, a))}."),
        ],
        {"separated": separated, "bits": bits, "open_path": path, "chances": rows},
        settled={"first": " ".join(a), "second": " ".join(b)},
    )
