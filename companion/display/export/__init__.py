"""Saving figures as a picture file, through matplotlib, which is an optional extra."""

import os
import warnings
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from chapters.figures import Figure
from engine import InputError
from engine.formats.atomic import replacing

FORMATS = (".png", ".svg", ".pdf")


def check_figure_name(path: str | os.PathLike[str]) -> None:
    if Path(path).suffix.lower() not in FORMATS:
        raise InputError(f"Cannot save a figure as {path}. End the name with .png, .svg or .pdf.")
    if find_spec("matplotlib") is None:
        raise InputError(
            "Saving a figure needs matplotlib. Install the plots extra: in the project's folder, "
            "run  pip install '.[plots]'  (or with pipx,  pipx inject mrf-companion matplotlib)."
        )


def save_figures(figures: Sequence[Figure], path: str | os.PathLike[str]) -> None:
    """Write the figures on one page. A failure leaves any existing file as it was."""
    check_figure_name(path)
    import matplotlib

    from companion.display.export.page import apply_style, compose

    with replacing(path) as draft, matplotlib.rc_context(), warnings.catch_warnings():
        # A character that the font lacks shows as a box, which says as much as the warning.
        warnings.filterwarnings("ignore", "Glyph .* missing", UserWarning)
        apply_style()
        compose(figures).savefig(draft, format=Path(path).suffix.lower()[1:], dpi=160)
