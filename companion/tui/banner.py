"""The picture on the home screen: an Ising field that cools from left to right."""

from typing import TYPE_CHECKING

from rich.segment import Segment
from rich.style import Style
from textual import work

from companion.display.look import Line, Look
from companion.tui.widgets.background import IMPORTING, in_background
from companion.tui.widgets.lines_view import LinesView

if TYPE_CHECKING:
    from engine.arrays import Integers

_HIGHEST_BETA, _SWEEPS = 0.6, 25


def _field(rows: int, columns: int) -> "Integers":
    with IMPORTING:
        import numpy as np

        from engine.compatibility.ising import ising_sweep, random_spins

    rng = np.random.default_rng()
    spins = random_spins((rows, columns), rng)
    for _ in range(_SWEEPS):
        ising_sweep(spins, np.linspace(0, _HIGHEST_BETA, columns), rng)
    return spins


class Banner(LinesView, can_focus=False):
    def on_resize(self) -> None:
        # Importing NumPy any sooner would hold up the first paint.
        self.set_timer(0.2, self._simulate)

    def on_click(self) -> None:
        self._simulate()

    @work(exclusive=True)
    async def _simulate(self) -> None:
        width, height = self.size
        if width < 60 or height < 3:
            self.show(lambda *_: [])
            return
        spins = await in_background(lambda: _field(2 * (height - 1), width))
        blocks = (spins[::2] > 0) + 2 * (spins[1::2] > 0)
        rows = ["".join(" ▀▄█"[block] for block in row) for row in blocks.tolist()]

        def draw(width: int, height: int, look: Look) -> list[Line]:
            ink = look.style("accent") + Style(dim=True)
            left, right = "β = 0: each site on its own", f"β = {_HIGHEST_BETA}: neighbours agree"
            caption = Segment(left + right.rjust(width - len(left)), look.style("muted"))
            return [*([Segment(row, ink)] for row in rows), [caption]]

        self.show(draw)
