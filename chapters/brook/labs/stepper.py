from collections.abc import Iterator
from typing import Annotated

from chapters.brook.settings import MODEL
from chapters.brook.walk_figures import cube, stops, value_text
from chapters.controls import Entry
from chapters.figures import Cell, Frame, Note, Table, Verdict
from chapters.labs import Animation, lab
from engine.brook import StateSpace, Walk, brook_walk, load_model
from engine.brook.space import MAX_VARIABLES, label, spelled
from engine.wording import number


@lab(animation=Animation(per_second=1, still=MAX_VARIABLES, autoplay=False))
def stepper(
    model: Annotated[str, MODEL] = "three-sites",
    order: Annotated[
        str, Entry("order", "The sites in turn, such as 3 1 2", 9, belongs_to="model")
    ] = "",
    reference: Annotated[
        str, Entry("from", "The reference y, such as 000 or x2=1", 9, belongs_to="model")
    ] = "",
    target: Annotated[str, Entry("to", "The target x, such as 101", 9, belongs_to="model")] = "",
) -> Iterator[Frame]:
    """Walk from the reference to the target, one site at a time, in any order."""
    system = load_model(model)
    space = system.space
    goal = space.at(space.locate(target or [states[-1] for states in space.states]))
    walk = brook_walk(system, goal, reference=reference, order=order)
    sites = [space.names[axis] for axis in space.ordering(order)]
    settled = {"order": " ".join(sites), "reference": spelled(walk.start), "target": spelled(goal)}
    for taken in range(len(walk.steps) + 1):
        path = stops(walk)[: taken + 1]
        finished = taken == len(walk.steps)
        yield Frame(
            [
                _table(walk, sites, taken),
                _conclusion(walk, spelled(goal)) if finished else _prospect(space, walk, taken),
                *cube(space, {"the walk": path}, path[-1]),
            ],
            {"steps": walk.steps[:taken], "ratio": walk.ratio if finished else None},
            settled=settled,
        )


def _table(walk: Walk, sites: list[str], taken: int) -> Table:
    rows: list[list[Cell]] = [["", spelled(walk.start), "", "", "1"]]
    for step in walk.steps[:taken]:
        quotient = f"{number(step.new, 3)}/{number(step.old, 3)}"
        numbers = map(value_text, (step.ratio, step.product))
        rows.append([step.site, spelled(step.configuration), quotient, *numbers])
    rows += [[site, "·", "", "", ""] for site in sites[taken:]]
    columns = ["site", "now at", "new/old", "ratio", "product"]
    return Table("The walk", columns, rows, highlight=frozenset({(taken, 4)}))


def _prospect(space: StateSpace, walk: Walk, taken: int) -> Note:
    step = walk.steps[taken]
    axis = space.axis(step.site)
    new, old = label(step.configuration[axis]), label(walk.start[axis])
    rest = spelled([*step.configuration[:axis], "?", *step.configuration[axis + 1 :]])
    plan = (
        f"{step.site} is already {new}, so its ratio is 1."
        if new == old
        else f"With the others held at {rest}, compare {step.site} = {new} with {step.site} "
        f"= {old}."
    )
    return Note(f"{plan} Press the full stop to take the step, or space to play.")


def _conclusion(walk: Walk, goal: str) -> Verdict:
    if walk.ratio is None:
        return Verdict(
            "no",
            "Blocked.",
            f"The walk stands on {spelled(walk.end)}, which has probability 0, so it says nothing "
            "about the target. Try another order or another reference.",
        )
    return Verdict(
        "yes",
        f"f({goal})/f({spelled(walk.start)}) = {value_text(walk.ratio)},",
        "if there is a joint. Does another order agree?",
    )
