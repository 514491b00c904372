import re
from typing import Annotated

from chapters.controls import Choice, Entry
from chapters.figures import Frame, Note, Table, Verdict
from chapters.labs import lab
from engine.errors import InputError
from engine.graphs import load_graph
from engine.hammersley_clifford import factorize, independent
from engine.hammersley_clifford.examples import MOUSSOURIS, uniform_on

_ALL = [f"{code:04b}" for code in range(16)]
_EDGES = ((0, 1), (1, 2), (2, 3), (3, 0))
_PATTERNS = ("00", "01", "10", "11")


@lab()
def four_cycle(
    suspect: Annotated[str, Choice("try", "Which edge could rule this one out?", _ALL)] = "0010",
    support: Annotated[
        str, Entry("possible", "The configurations x₁x₂x₃x₄, all equally likely", 44)
    ] = " ".join(MOUSSOURIS),
) -> Frame:
    """Moussouris's field on the ring 1–2–3–4–1: check that it is Markov, then look for factors."""
    possible = list(dict.fromkeys(re.findall(r"[^\s,;]+", support)))
    if not possible or not {*possible} <= {*_ALL}:
        raise InputError("List configurations of four digits, each 0 or 1, as in 0000 1000 1100.")
    joint = uniform_on(possible)

    def matching(axes: tuple[int, int], pattern: str) -> list[str]:
        return [x for x in possible if _part(x, axes) == pattern]

    tables, holds = [], []
    for free, held in (((0, 2), (1, 3)), ((1, 3), (0, 2))):
        one, other = ([f"x{axis + 1}"] for axis in free)
        holds.append(independent(joint, one, other, given=[f"x{axis + 1}" for axis in held]))
        rows = [[p, " ".join(sorted(_part(x, free) for x in matching(held, p)))] for p in _PATTERNS]
        title = "Independent" if holds[-1] else "Dependent"
        tables.append(Table(title, [_name(held), f"leaves {_name(free)}"], rows))
    alibis = [next(iter(matching(edge, _part(suspect, edge))), "nowhere") for edge in _EDGES]
    rows = [[_name(e), _part(suspect, e), seen] for e, seen in zip(_EDGES, alibis, strict=True)]
    tables.append(Table(f"The parts of {suspect}", ["edge", "is", "as in"], rows))
    if suspect in possible:
        remark = f"{suspect} is possible, so all four of its factors must be positive."
    elif "nowhere" in alibis:
        remark = f"{suspect} has a part that occurs nowhere, so that edge's factor can be its zero."
    else:
        remark = (
            f"{suspect} is impossible. But each of its parts occurs in a possible configuration, "
            "so all four of its factors would be positive, and so would their product."
        )
    result = factorize(joint, graph=load_graph("ring:4"))
    verdicts = [
        Verdict("yes", "Markov on the ring.") if result.markov else Verdict("no", "Not Markov."),
        Verdict("yes", "A product over the edges.")
        if result.factorizes
        else Verdict("no", "No product over the edges."),
    ]
    return Frame(
        [*verdicts, *tables, Note(remark)],
        {"markov": all(holds), "factorizes": result.factorizes, "parts_seen_in": alibis},
    )


def _part(configuration: str, axes: tuple[int, int]) -> str:
    return "".join(configuration[axis] for axis in axes)


def _name(axes: tuple[int, int]) -> str:
    return "".join(f"x{'₁₂₃₄'[axis]}" for axis in axes)
