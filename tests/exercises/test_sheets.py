import re
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import pytest

from chapters.catalogue import locate, places
from companion.display.prose.latex import latex_document
from exercises.problem import load_problem
from exercises.sheets import answer_key, choose_entries, problem_sheet

EVERY = [place.id for place in places("exercise")]
# What pdflatex reads in text without a further package.
BEYOND_LATIN = re.compile("[^\n -~À-ÖØ-öø-ÿ§–—‘’“”…ő]")


def test_a_seed_fixes_the_sheet_and_the_key_answers_it(mrf):
    first, again, other = (
        mrf("sheet", "compatibility", "--seed", s, "--json").json for s in (1, 1, 2)
    )
    assert first == again and first["exercises"] != other["exercises"]
    for entry in first["exercises"]:
        problem = load_problem(entry["id"], entry["variant"])
        assert problem.prompt in first["sheet"] and entry["id"] not in first["sheet"]
        assert problem.working in first["key"] and problem.working not in first["sheet"]


def test_problems_are_spread_over_the_chapters_and_their_sections():
    entries = choose_entries(["gmrf", "compatibility"], 12, seed=3)
    assert Counter(e.place.chapter.id for e in entries) == {"compatibility": 6, "gmrf": 6}
    assert len({entry.place.section.id for entry in entries}) == 12
    ids = [entry.place.id for entry in entries]
    assert ids == sorted(ids, key=EVERY.index)


def test_a_named_exercise_is_always_there():
    ids = [e.place.id for e in choose_entries(["gmrf", "compatibility.code-joint"], 2, seed=1)]
    assert ids[0] == "compatibility.code-joint" and locate(ids[1]).chapter.id == "gmrf"


def test_the_key_is_a_file_of_its_own(mrf):
    assert mrf("sheet", "--count", 2, "--out", "week.md").code == 0
    assert "answer key" in Path("week-key.md").read_text("utf-8")
    assert mrf("sheet", "--out", "a.md", "--key", "./a.md").refused("overwrite the sheet")
    assert mrf("sheet", "--out", "a.pdf").refused(".md or .tex")
    assert mrf("sheet", "gmfr").refused("Did you mean gmrf?")
    assert not Path("a.md").exists()


def test_typed_symbols_become_latex():
    document = latex_document("50% of x₁₂² & β̂ < ½, in $ρ ≤ 1$")
    assert (
        r"50\% of x\ensuremath{{}_{12}}\ensuremath{{}^{2}} \& \ensuremath{\hat{\ensuremath{\beta}}}"
        r" \ensuremath{<} \ensuremath{\tfrac12}, in $\ensuremath{\rho} \ensuremath{\le} 1$"
    ) in document


def everything(seed):
    entries = choose_entries(EVERY, len(EVERY), seed)
    return latex_document(f"{problem_sheet(entries, seed)}\n{answer_key(entries, seed)}")


def test_every_symbol_in_every_exercise_has_a_latex_form():
    assert not set(BEYOND_LATIN.findall(everything(0)))


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_every_exercise_compiles(seed, tmp_path):
    (tmp_path / "all.tex").write_text(everything(seed), "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    assert not re.findall(r"Overfull \\hbox \(\d{2,}.*", done.stdout)
