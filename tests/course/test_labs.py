"""What holds for every lab: at its defaults, its examples and the ends of each control."""

import json
import shlex
import warnings
from itertools import islice
from pathlib import Path

import numpy as np
import pytest

from chapters.catalogue import places
from chapters.controls import Choice, Entry, Site, Slider
from chapters.labs import load_lab
from companion.cli.documents import print_json
from companion.display.layout import render_figures
from companion.display.lines import line_width
from companion.display.look import Look
from engine import InputError
from engine.formats import InputWarning

LABS = [place.id for place in places("lab")]
PANES = [(76, 17, Look()), (77, 34, Look(dark=False, depth="256")), (60, 12, Look(depth="none"))]


def extremes(control):
    if isinstance(control, Slider):
        return [str(control.low), str(control.high)]
    if isinstance(control, Choice):
        return list(control.options)
    assert isinstance(control, Entry | Site)
    return ["", "[bold]?"]


def show(lab, values, capsys):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        frame = list(islice(lab.frames(values, seed=1), 2))[-1]
    for width, height, look in PANES:
        lines = render_figures(frame.figures, width=width, height=height, look=look)
        assert lines and max(map(line_width, lines)) <= width
    print_json(frame.results)
    assert isinstance(json.loads(capsys.readouterr().out), dict)
    if frame.data is not None:
        assert len({np.shape(column) for column in frame.data.values()}) == 1


@pytest.mark.parametrize("identifier", LABS)
def test_defaults_and_examples_work(identifier, capsys):
    lab = load_lab(identifier)
    assert lab.id == identifier and lab.summary and lab.controls
    assert all(len(control.help) <= 72 for control in lab.controls.values())
    for example in [None, *lab.examples]:
        values = lab.values({}, example=example)
        assert lab.values({name: str(value) for name, value in values.items()}) == values
        show(lab, values, capsys)


@pytest.mark.slow
@pytest.mark.parametrize("identifier", LABS)
def test_the_ends_of_each_control_work_or_explain_themselves(identifier, capsys):
    lab = load_lab(identifier)
    for name, control in lab.controls.items():
        enabling = {other: options[0] for other, options in control.when.items()}
        for text in extremes(control):
            try:
                show(lab, lab.values({**enabling, name: text}), capsys)
            except InputError as error:
                explanation = str(error)
            else:
                continue
            assert len(explanation.split()) >= 4, (name, text)


@pytest.mark.parametrize("identifier", LABS)
@pytest.mark.slow
def test_the_command_under_a_lab_runs_it(identifier, mrf):
    lab = load_lab(identifier)
    run = mrf(*shlex.split(lab.command(lab.defaults, 5))[1:], "--json", "--out", "data.csv")
    assert run.code == 0, run.err
    assert len(Path("data.csv").read_bytes().splitlines()) > 1
    assert run.json["results"] and run.json["parameters"].keys() == lab.defaults.keys()
    assert run.json["seed"] == (5 if lab.is_random else None)


@pytest.mark.slow
@pytest.mark.parametrize("identifier", LABS)
def test_a_lab_saves_its_figure(identifier, mrf):
    run = mrf("lab", identifier, "--seed", 1, "--plot", "figure.png")
    assert run.code == 0, run.err
    assert Path("figure.png").read_bytes().startswith(b"\x89PNG")


def test_a_frame_keeps_its_numbers_when_the_lab_goes_on():
    lab = load_lab("birth.em-steps")
    first, second = islice(lab.frames(lab.defaults, seed=1), 2)
    assert [len(frame.figures[1].series[0].y) for frame in (first, second)] == [2, 3]
