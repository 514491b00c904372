"""Uses an installed copy as a reader would, to show that nothing was left out of the wheel."""

import asyncio
import json
import subprocess
import sys
from pathlib import Path

import companion
from companion.tui.app import Companion
from companion.tui.section import SectionScreen
from engine.datasets import DATASETS


def mrf(*arguments):
    command = [Path(sys.executable).with_name("mrf"), *arguments, "--json"]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


async def open_the_first_lesson():
    async with Companion().run_test() as pilot:
        await pilot.press("enter")
        assert isinstance(pilot.app.screen, SectionScreen)


assert Path(companion.__file__).is_relative_to(sys.prefix), "this is the checkout, not the wheel"
asyncio.run(open_the_first_lesson())
for chapter in mrf("contents")["chapters"]:
    for section in chapter["sections"][:1]:
        assert mrf("read", chapter["id"])["sections"]
        assert mrf("lab", section["labs"][0])["results"]
        exercise = section["exercises"][0]
        answer = mrf("exercise", "solution", exercise)["answer"]
        mrf("exercise", "check", exercise, "--answer", answer)
        assert exercise in mrf("progress")["solved"]
for entry in DATASETS:
    assert entry.table() if entry.kind in ("map", "points") else entry.matrix()
assert mrf("errata")["errata"]
assert mrf("graph", "info", "us48")["edges"] == 107
assert mrf("compat", "Normal(y/2, 1)", "Normal(x/2, 1)")["compatible"]
print("The installed wheel works.")
