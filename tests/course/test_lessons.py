"""What holds for every lesson of every chapter."""

import re
from collections import Counter

import pytest

from chapters.catalogue import chapters, locate, places
from chapters.published import errata, published_results
from companion.display.lines import line_width
from companion.display.look import Look
from companion.display.prose import plain_prose, render_prose

SECTIONS = [place.section for place in places("section")]
WRITTEN = [chapter for chapter in chapters() if chapter.sections]


def by_id(item):
    return item.id


def test_ids_are_unique_words():
    ids = [place.id for place in places()] + [result.id for result in published_results()]
    assert [name for name, count in Counter(ids).items() if count > 1] == []
    assert all(re.fullmatch(r"[a-z-]+(\.[a-z][a-z0-9-]*)?", place.id) for place in places())


@pytest.mark.parametrize("section", SECTIONS, ids=by_id)
def test_a_section_is_complete(section):
    lesson = section.lesson()
    words = re.findall(r"[^\W\d]{2,}|\b[aAI]\b", re.sub(r"\$\$?[^$]+\$\$?", "maths", lesson))
    assert 300 <= len(words) <= 700
    assert "> **Predict, then try.**" in lesson
    assert section.source and section.labs and section.exercises
    assert len(section.title) <= 30, "longer titles are cut short on the home screen"
    assert all(len(lab.title) <= 28 for lab in section.labs)


@pytest.mark.parametrize("section", SECTIONS, ids=by_id)
@pytest.mark.parametrize("width", [50, 75])
def test_a_lesson_is_drawn_whole(section, width):
    lines = render_prose(section.lesson(), width=width, look=Look())
    assert max(map(line_width, lines)) <= width
    assert not re.search(r"\\[a-zA-Z]|\$|\*\*", plain_prose(section.lesson()))


@pytest.mark.parametrize("chapter", WRITTEN, ids=by_id)
def test_each_erratum_is_noted_in_its_lesson(chapter):
    for erratum in errata(chapter):
        assert "> **Erratum.**" in locate(erratum.section, "section").section.lesson(), erratum


@pytest.mark.parametrize("published", published_results(), ids=by_id)
@pytest.mark.slow
def test_a_published_result_is_reproduced(published):
    reproduction = published.reproduce()
    assert reproduction.agrees, reproduction.computed
    if published.corrected is not None:
        assert published.reason and not reproduction.as_printed
