"""Time the app against its targets: `python -m tests.benchmarks.app`.

The programs run in a pseudo-terminal, so the times include writing the screen.
"""

import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import sys
import tempfile
import termios
import time
from contextlib import contextmanager
from statistics import median

BARE = """
from textual.app import App
from textual.widgets import Footer, Static
class Bare(App):
    def compose(self):
        yield Static("Chapters")
        yield Footer()
Bare().run()
"""
MRF = [sys.executable, "-m", "companion"]
RIGHT, LEFT = b"\x1b[C", b"\x1b[D"
RUNS = 9


class Terminal:
    def __init__(self, descriptor):
        self.descriptor = descriptor

    def read(self, seconds):
        ready, _, _ = select.select([self.descriptor], [], [], seconds)
        return os.read(self.descriptor, 1 << 20) if ready else b""

    def gather(self, seconds):
        end, output = time.perf_counter() + seconds, b""
        while (left := end - time.perf_counter()) > 0:
            output += self.read(left)
        return output

    def time_until(self, pattern, keys=b""):
        start, output = time.perf_counter(), b""
        os.write(self.descriptor, keys)
        while not re.search(pattern, output):
            if not (more := self.read(30)):
                raise TimeoutError(pattern)
            output += more
        return time.perf_counter() - start


@contextmanager
def running(command, columns=80, rows=24):
    ours, theirs = pty.openpty()
    fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
    with tempfile.TemporaryDirectory() as home:
        settings = {"MRF_HOME": home, "TERM": "xterm-256color", "COLORTERM": "truecolor"}
        settings |= {"COLUMNS": str(columns), "LINES": str(rows)}
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
        program = subprocess.Popen(command, env=os.environ | settings, **streams)
        try:
            yield Terminal(ours)
        finally:
            program.kill()
            program.wait()
            os.close(ours)
            os.close(theirs)


def first_paint(command, pattern):
    with running(command) as terminal:
        return terminal.time_until(pattern)


def whole_run(command):
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def compare(name, ours, theirs):
    mine, base = map(median, zip(*((ours(), theirs()) for _ in range(RUNS)), strict=True))
    print(f"{name}: {mine * 1000:.0f} ms against {base * 1000:.0f} ms, {mine / base:.2f}×")


def slider(size):
    with running([*MRF, "open", "compatibility.same-marginals"], *size) as terminal:
        terminal.time_until(b"In the sample")
        times = []
        for key in [RIGHT, LEFT] * RUNS:
            terminal.gather(0.3)
            times.append(terminal.time_until(b"In the sample", key))
    print(f"Slider to redrawn lab at {size}: median {median(times) * 1000:.0f} ms")


def ising(size):
    with running([*MRF, "open", "compatibility.ising-field"], *size) as terminal:
        terminal.time_until(rb"Sweep \d\d")
        painted = len(set(re.findall(rb"Sweep (\d+)", terminal.gather(4))))
        times = [terminal.time_until(b"beta=0.%d" % n, RIGHT) for n in range(36, 40)]
    print(f"Ising at {size}: {painted / 4:.1f} frames a second, keys in {max(times) * 1000:.0f} ms")


def main():
    # An installed copy has its bytecode, as the libraries that we are compared with do.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

    def bare():
        return first_paint([sys.executable, "-c", BARE], b"Chapters")

    compare("First paint, home", lambda: first_paint(MRF, b"Bivariate"), bare)
    lesson = [*MRF, "open", "compatibility.slices"]
    compare("First paint, a lesson", lambda: first_paint(lesson, b"Once we learn"), bare)
    imports = [sys.executable, "-c", "import typer, rich"]
    compare("mrf --help", lambda: whole_run([*MRF, "--help"]), lambda: whole_run(imports))
    for size in ((80, 24), (140, 42)):
        slider(size)
        ising(size)


if __name__ == "__main__":
    main()
