"""How many of some exercises are solved."""

from collections.abc import Sequence, Set

from rich.segment import Segment

from chapters.catalogue import Item
from companion.display.look import Line, Look


def draw_dots(exercises: Sequence[Item], solved: Set[str], most: int, look: Look) -> Line:
    """A dot an exercise or, past `most`, a bar that is only empty or full when the truth is."""
    marks = [exercise.id in solved for exercise in exercises]
    if len(marks) > most:
        done = sum(marks)
        filled = most if all(marks) else min(most - 1, -(-done * most // len(marks)))
        marks = [index < filled for index in range(most)]
    return [
        Segment("●", look.style("good")) if mark else Segment("○", look.style("muted"))
        for mark in marks
    ]


def draw_tally(exercises: Sequence[Item], solved: Set[str], dots: int, look: Look) -> Line:
    if not exercises:
        return []
    done = sum(exercise.id in solved for exercise in exercises)
    count = Segment(f" {done:2}/{len(exercises)}", look.style("muted"))
    return [*draw_dots(exercises, solved, dots, look), count]
