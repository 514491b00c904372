"""Widgets for lines that the display layer draws, and draws again for a new size or theme."""

from collections.abc import Callable

from rich.style import Style
from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.widget import Widget

from companion.display.look import Line, Look
from companion.tui.base import after_each_layout, companion_of

Drawing = Callable[[int, int, Look], list[Line]]


def _nothing(width: int, height: int, look: Look) -> list[Line]:
    return []


def _strip(lines: list[Line], row: int, width: int, style: Style) -> Strip:
    line = lines[row] if row < len(lines) else []
    return Strip(line).adjust_cell_length(width).apply_style(style)


class LinesView(ScrollView, can_focus=True):
    """Fills its room and scrolls. The drawing is given the width, the height and the look."""

    def __init__(self, drawing: Drawing = _nothing, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._drawing = drawing
        self._drawn_for = Size()
        self._line_format = 0, Style()
        self.lines: list[Line] = []

    def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self.redraw())
        after_each_layout(self, self._refit)

    def on_resize(self) -> None:
        self._refit()

    def _refit(self) -> None:
        if self.scrollable_content_region.size != self._drawn_for:
            self.redraw()

    def show(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self.redraw()

    def redraw(self) -> None:
        width, height = self._drawn_for = self.scrollable_content_region.size
        if width > 0:
            self.lines = self._drawing(width, height, companion_of(self).look)
            self.virtual_size = Size(width, len(self.lines))
            self.refresh()

    def render_lines(self, crop: Region) -> list[Strip]:
        # Both are worked out afresh when asked for, which for every line would slow an animation.
        self._line_format = self.size.width, self.rich_style
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        return _strip(self.lines, y + self.scroll_offset.y, *self._line_format)


class LinesLabel(Widget):
    """As tall as its lines. The drawing is given the width, 0 and the look."""

    def __init__(self, drawing: Drawing = _nothing, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._drawing = drawing
        self._drawn: tuple[int, Look, list[Line]] | None = None

    def _lines(self, width: int) -> list[Line]:
        look = companion_of(self).look
        if self._drawn is None or self._drawn[:2] != (width, look):
            self._drawn = width, look, self._drawing(width, 0, look) if width > 0 else []
        return self._drawn[2]

    def show(self, drawing: Drawing) -> None:
        self._drawing, self._drawn = drawing, None
        self.refresh(layout=len(self._lines(self.size.width)) != self.size.height or not self.size)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines(width))

    def render_line(self, y: int) -> Strip:
        return _strip(self._lines(self.size.width), y, self.size.width, self.rich_style)
