"""Saving what a lab shows: its figure or its data, by the file's extension."""

import os
from pathlib import Path
from typing import Any

from textual.app import App

from chapters.figures import Frame
from chapters.frame_data import data_of
from companion.display.export import FORMATS, check_figure_name, save_figures
from companion.tui.base import typed_path
from companion.tui.widgets.background import IMPORTING, in_background
from companion.tui.widgets.dialogs import Ask
from engine.errors import InputError
from engine.formats import write_table
from engine.formats.atomic import check_writable
from engine.formats.writer import check_table_name

_ADVICE = (
    "End the name in .png, .svg or .pdf for the figure, or in .csv, .tsv or .json for the data."
)


def _unused_name(stem: str) -> str:
    names = (f"{stem}{f'-{n}' if n > 1 else ''}.png" for n in range(1, 10_000))
    return next(name for name in names if not os.path.lexists(name))


def _destination(text: str) -> Path:
    path = typed_path(text)
    if path.suffix.lower() in FORMATS:
        check_figure_name(path)
    else:
        check_table_name(path)
    check_writable(path)
    if os.path.lexists(path):
        raise InputError(f"{path} exists already. Choose another name.")
    return path


def _save(frame: Frame, path: Path) -> None:
    if path.suffix.lower() in FORMATS:
        with IMPORTING:
            save_figures(frame.figures, path)
    else:
        write_table(path, data_of(frame))


def offer_to_save(app: App[Any], frame: Frame, stem: str) -> None:
    async def write(path: Path) -> None:
        try:
            await in_background(lambda: _save(frame, path))
        except InputError as error:
            app.notify(str(error), severity="error", timeout=15, markup=False)
        else:
            app.notify(f"Wrote {path.absolute()}", markup=False)

    def chosen(path: Path | None) -> None:
        if path:
            app.run_worker(write(path))  # the app's, so that leaving the lab loses nothing

    question = Ask("Save", _ADVICE, _unused_name(stem), _destination)
    app.push_screen(question, chosen)
