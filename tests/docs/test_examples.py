"""The manual's commands and code run, a page at a time, in an empty folder."""

import doctest
import re
import shlex
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def fences(page):
    return [token for token in MarkdownIt().parse(page.read_text("utf-8")) if token.type == "fence"]


def commands(text):
    lines = text.replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("mrf ")]


def runnable(page):
    return any(f.info == "python" or (f.info == "sh" and commands(f.content)) for f in fences(page))


@pytest.mark.filterwarnings("ignore::engine.formats.InputWarning")
@pytest.mark.parametrize("page", list(filter(runnable, PAGES)), ids=lambda page: page.name)
def test_the_examples_run(page, mrf):
    names = {}
    for fence in fences(page):
        if title := re.search(r'title="(.+?)"', fence.info):
            Path(title[1]).write_text(fence.content, "utf-8")
        elif fence.info == "python" and ">>>" in fence.content:
            test = doctest.DocTestParser().get_doctest(fence.content, names, page.name, None, 0)
            assert not doctest.DocTestRunner().run(test, clear_globs=False).failed
            names = test.globs
        elif fence.info == "python":
            exec(fence.content, names)
        elif fence.info == "sh":
            for words in commands(fence.content):
                assert "--scheduler" not in words, "It would dial out. Show it in a text block."
                run = mrf(*words)
                assert run.code == 0 or run.refused("needs a terminal"), (words, run.err)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_the_readme_lists_the_page(page):
    for target in re.findall(r"\]\((?!https?:)([^)#\s]+)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target
    assert page.parent == ROOT or f"docs/{page.name}" in PAGES[0].read_text("utf-8")
