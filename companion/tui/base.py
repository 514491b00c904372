"""What every screen and widget may ask of the app."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, cast

from rich.text import Text
from textual.dom import DOMNode
from textual.widget import Widget

from companion.display.look import Line

if TYPE_CHECKING:
    from companion.tui.app import Companion


def companion_of(node: DOMNode) -> "Companion":
    return cast("Companion", node.app)


def after_each_layout(widget: Widget, callback: Callable[[], None]) -> None:
    """Textual can skip a new widget's first Show and Resize, if something asked where a widget
    was between its mounting and the next layout. This is never skipped."""
    widget.screen.screen_layout_refresh_signal.subscribe(widget, lambda _: callback())
    widget.call_after_refresh(callback)


def typed_path(text: str) -> Path:
    """A file's name from a text box, where no shell has expanded the ~."""
    return Path(os.path.expanduser(text.strip()))  # noqa: PTH111  Path's raises for an unknown user


def as_text(*lines: Line) -> Text:
    """Drawn lines for a widget that takes Rich text. Nothing in them is read as markup."""
    rows = (Text.assemble(*((part.text, part.style or "") for part in line)) for line in lines)
    return Text("\n", no_wrap=True, overflow="ellipsis").join(rows)
