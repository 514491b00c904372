"""What holds for every experiment, at its smallest."""

import shlex

import pytest

from chapters.catalogue import places
from chapters.controls import Count
from chapters.experiments import experiments
from companion.cli.documents import print_json
from companion.display.layout import render_figures
from companion.display.lines import line_width
from companion.display.look import Look


@pytest.mark.parametrize("experiment", experiments(), ids=lambda item: item.id)
@pytest.mark.slow
def test_two_replicates_make_a_report(experiment):
    assert experiment.summary and experiment.source and experiment.replicates >= 2
    assert experiment.id not in [place.id for place in places()]
    lowest = {name: str(c.low) for name, c in experiment.controls.items() if isinstance(c, Count)}
    values = experiment.values(lowest)
    frame = experiment.run(values, 2, seed=1)
    assert frame.results["finished"] == frame.results["planned"] and frame.results["results"]
    assert {len(column) for column in frame.data.values()} == {frame.results["planned"]}
    assert (
        max(map(line_width, render_figures(frame.figures, width=80, height=None, look=Look())))
        <= 80
    )
    assert shlex.split(experiment.command(values, 2, 1))[2] == experiment.id
    print_json(frame.results)
