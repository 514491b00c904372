"""The lab pane: controls above, figures below, and the command that gives the same."""

from typing import ClassVar

from rich.segment import Segment
from rich.text import Text
from textual import work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.events import Click, DescendantFocus
from textual.timer import Timer
from textual.worker import Worker

from chapters.catalogue import Item, python_name
from chapters.figures import Figure, Frame, Note, Verdict
from chapters.labs import Lab, load_lab
from companion.display.lines import wrap
from companion.display.look import Line, Look
from companion.tui.base import companion_of
from companion.tui.lab.bar import ControlBar
from companion.tui.lab.control import ControlWidget
from companion.tui.lab.player import Player
from companion.tui.lab.settings import LabSettings
from companion.tui.widgets.background import IMPORTING, in_background
from companion.tui.widgets.lines_view import LinesLabel, LinesView
from companion.tui.widgets.pane import Pane

# Longer than this and the reader is told that the lab is working.
_PATIENCE_SECONDS = 0.25


def _load(identifier: str) -> Lab:
    with IMPORTING:
        import companion.display.layout  # noqa: F401  needed for drawing, and slow to import

        return load_lab(identifier)


class FigureView(LinesView):
    def focus_on_click(self) -> bool:
        """A click on a site must leave the focus on the control that the site is meant for."""
        return not self.query_ancestor(Pane).has_focus_within


class LabPane(Pane):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "pause", "pause", tooltip="Pause"),
        Binding("space", "play", "play", tooltip="Play"),
        Binding("full_stop", "step", "step", key_display=".", tooltip="Take one step"),
        Binding("r", "redraw", "redraw", tooltip="Draw again with a new seed"),
        Binding("0", "reset", show=False, tooltip="Reset the lab's controls"),
        Binding("c", "copy", show=False, tooltip="Copy the lab's command"),
        Binding("s", "save", show=False, tooltip="Save the lab's figure or data"),
        Binding("up", "scroll_by(-1)", show=False),
        Binding("down", "scroll_by(1)", show=False),
        Binding("pageup", "scroll_by(-10)", show=False),
        Binding("pagedown", "scroll_by(10)", show=False),
    ]

    def __init__(self, item: Item) -> None:
        super().__init__(name="Labs")
        self._item = item
        self.settings: LabSettings | None = None
        self.outcome: Frame | Verdict | None = None
        self._player = Player(self._show, None)
        self._memory: dict[str, object] = {}
        self._worker: Worker[None] | None = None
        self._patience: Timer | None = None
        self._working = False
        self._view = FigureView(lambda _, __, look: [[Segment("Loading…", look.style("muted"))]])
        self._status = LinesLabel(id="command")

    @property
    def place_id(self) -> str:
        return self._item.id

    def compose(self) -> ComposeResult:
        yield self._view
        yield self._status

    def sight_changed(self, in_sight: bool) -> None:
        self._player.visible = in_sight
        if in_sight and self.settings is None:
            self._open()
        elif in_sight:
            self._work()

    def take_focus(self) -> None:
        # A text box would swallow the letter that the reader presses next, so tab leads there.
        controls = [
            widget for widget in self.query(ControlWidget) if widget.display and widget.can_focus
        ]
        if controls:
            controls[0].take_focus()
        else:
            self._view.focus()

    @work(exclusive=True, group="open")
    async def _open(self) -> None:
        lab = await in_background(lambda: _load(self._item.id))
        self._view.show(lambda width, _, look: [[], *wrap(lab.summary, width, look.style("muted"))])
        remembered = companion_of(self).lab_settings
        self.settings = remembered.setdefault(lab.id, LabSettings(lab, dict(lab.defaults)))
        self._player = Player(self._show, lab.animation.per_second if lab.animation else None)
        self._player.visible = self.display
        self._player.playing = bool(lab.animation and lab.animation.autoplay)
        self._restart()
        await self.mount(ControlBar(self.settings), before=0)
        if self._view.has_focus:
            self.take_focus()
        self.refresh_bindings()

    def on_control_widget_changed(self, changed: ControlWidget.Changed) -> None:
        assert self.settings is not None
        self.settings.change(changed.name, changed.value)
        self._restart()

    def on_descendant_focus(self, focus: DescendantFocus) -> None:
        chain = focus.widget.ancestors_with_self
        control = next((node for node in chain if isinstance(node, ControlWidget)), None)
        self.border_subtitle = Text(control.control.help) if control else ""

    def on_control_widget_advised(self, advised: ControlWidget.Advised) -> None:
        self.border_subtitle = Text(advised.text)

    def on_click(self, click: Click) -> None:
        if pick := click.style.meta.get("pick"):
            self.query_one(ControlBar).pick(*pick)

    def _restart(self) -> None:
        settings = self.settings
        assert settings is not None
        self._player.start(
            settings.lab.frames(settings.values, seed=settings.seed, memory=self._memory)
        )
        for bar in self.query(ControlBar):
            bar.update()
        if self._patience is None:
            self._patience = self.set_timer(_PATIENCE_SECONDS, self._admit_to_working)
        self._status.show(self._draw_status)
        self._work()

    def _work(self) -> None:
        if self._player.has_work and (self._worker is None or self._worker.is_finished):
            self._worker = self.run_worker(self._play, group="frames", exclusive=True)

    async def _play(self) -> None:
        await self._player.run()
        self._worker = None
        self._stop_waiting()
        self._status.show(self._draw_status)
        if self.settings and self.settings.lab.animation:
            self.refresh_bindings()

    def _admit_to_working(self) -> None:
        self._working = self._patience is not None  # the result may have overtaken the timer
        self._status.show(self._draw_status)

    def _stop_waiting(self) -> None:
        if self._patience is not None:
            self._patience.stop()
        self._patience, self._working = None, False

    def _show(self, outcome: Frame | Verdict) -> None:
        from companion.display.layout import render_figures

        assert self.settings is not None
        figures: list[Figure] = (
            [outcome, Note(self.settings.lab.summary)]
            if isinstance(outcome, Verdict)
            else list(outcome.figures)
        )
        self.outcome = outcome
        self._view.show(lambda w, h, look: render_figures(figures, width=w, height=h, look=look))
        self._stop_waiting()
        self._status.show(self._draw_status)
        if isinstance(outcome, Frame):
            for bar in self.query(ControlBar):
                bar.follow(outcome)

    def _draw_status(self, width: int, height: int, look: Look) -> list[Line]:
        assert self.settings is not None
        lines = wrap(f"$ {self.settings.command}", width, look.style("muted"), most=2)
        share = self.outcome.progress if isinstance(self.outcome, Frame) else None
        if self._working:
            lines[0:] = [[Segment("Computing…", look.style("accent"))], *[[]] * (len(lines) - 1)]
        elif share is not None and share < 1 and not self._player.finished:
            done = round(share * 30)
            bar = [
                Segment("━" * done, look.style("accent")),
                Segment("─" * (30 - done), look.style("faint")),
            ]
            lines[0:] = [[*bar, Segment(f" {share:.0%}")], *[[]] * (len(lines) - 1)]
        return lines

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if self.settings is None:
            return False
        lab, running = self.settings.lab, self._player.playing and not self._player.finished
        return {
            "pause": running,
            "play": bool(lab.animation) and not running,
            "step": bool(lab.animation) and not running,
            "save": isinstance(self.outcome, Frame),
            "redraw": lab.is_random,
        }.get(action, True)

    def action_pause(self) -> None:
        self._player.playing = False
        self.refresh_bindings()

    def action_play(self) -> None:
        self._player.playing = True
        self._advance()

    def action_step(self) -> None:
        self._player.playing = False
        self._advance()

    def _advance(self) -> None:
        if self._player.finished:
            self._memory = {}
            self._restart()
        else:
            self._player.step()
            self._work()
        self.refresh_bindings()

    def action_redraw(self) -> None:
        assert self.settings is not None
        self.settings.reseed()
        self._memory = {}
        self._restart()

    def action_reset(self) -> None:
        assert self.settings is not None
        self.settings.values = dict(self.settings.lab.defaults)
        self._memory = {}
        self._restart()

    def action_copy(self) -> None:
        assert self.settings is not None
        self.app.copy_to_clipboard(self.settings.command)
        self.notify(self.settings.command, title="Sent to the clipboard", markup=False)

    def action_save(self) -> None:
        from companion.tui.lab.saving import offer_to_save

        if isinstance(self.outcome, Frame):
            offer_to_save(self.app, self.outcome, python_name(self.place_id))

    def action_scroll_by(self, rows: int) -> None:
        self._view.scroll_relative(y=rows, animate=False)
