import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

from chapters.catalogue import chapters
from exercises.progress import Event, Record
from exercises.review import choose_review, standings, weak_spots

NOW = datetime(2030, 1, 1, tzinfo=UTC)
SECTIONS = chapters()[0].sections
A, B, C, D = (section.exercises[0].id for section in SECTIONS[:4])


def ranked(*log):
    events = [
        Event(exercise, variant, action, at=(NOW - timedelta(days)).isoformat())
        for exercise, variant, actions, days in log
        for action in actions.split()
    ]
    return standings(Record(events), NOW)


def test_misses_come_first_then_hints_then_what_is_fading():
    found = ranked(
        (A, 1, "correct", 0),
        (B, 1, "correct", 9),
        (C, 1, "hint correct", 30),
        (D, 4, "incorrect correct", 0),
    )
    assert [(s.place.id, s.reason) for s in found] == [
        (D, "missed"),
        (C, "hinted"),
        (B, "stale"),
        (A, "recent"),
    ]
    assert [s.variant for s in found] == [5, 2, 2, 2]
    assert [place.id for place in weak_spots(found)] == [SECTIONS[3].id, SECTIONS[2].id]


def test_a_clean_solution_clears_a_weak_spot_even_if_the_working_is_read_afterwards():
    assert not weak_spots(ranked((A, 1, "incorrect", 2), (A, 2, "correct solution", 1)))
    assert weak_spots(ranked((A, 1, "solution correct", 1)))


def test_each_clean_solution_in_a_row_earns_a_longer_rest():
    found = ranked((A, 1, "correct", 5), (B, 1, "correct", 20), (B, 2, "correct", 5))
    assert {s.place.id: s.reason for s in found} == {A: "stale", B: "recent"}


def test_a_set_mixes_its_sections():
    log = [(e.id, 1, "incorrect", 1) for section in SECTIONS[:2] for e in section.exercises]
    chosen = [s.place.section.id for s in choose_review(ranked(*log), 4)]
    assert chosen == [SECTIONS[0].id, SECTIONS[1].id] * 2


def test_programs_and_unknown_ids_are_left_out():
    assert not ranked(("compatibility.code-joint", 1, "incorrect", 1), ("gone.away", 1, "hint", 1))


def test_the_command_offers_fresh_variants_with_their_lessons(mrf):
    assert "nothing to review" in mrf("review").text
    mrf("exercise", "hint", B, "--variant", 3)
    (offered,) = mrf("review", "--json").json["exercises"]
    assert (offered["id"], offered["variant"], offered["section"]) == (B, 4, SECTIONS[1].id)
    assert f"mrf read {SECTIONS[1].id}" in mrf("review").out


def test_progress_in_the_first_format_is_reviewed(mrf, home):
    home.mkdir()
    with closing(sqlite3.connect(home / "progress.sqlite3")) as file:
        file.executescript((Path(__file__).parent / "formats/progress-1.sql").read_text("utf-8"))
    assert mrf("review", "--json").json["exercises"]
