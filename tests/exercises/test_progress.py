import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from engine import InputError
from exercises.progress import Event, Journal, Store, store

ISING, SHAPE = "compatibility.ising-conditional", "compatibility.slice-shape"
FORMATS = Path(__file__).parent / "formats"


def execute(path, script):
    path.parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(path)) as database:
        database.executescript(script)


@pytest.fixture
def heard():
    return []


@pytest.fixture
def kept(heard):
    kept = Store(heard.append)
    kept.add([Event(ISING, 1, "correct", "0.5"), Event(SHAPE, 2, "incorrect", "a")])
    return kept


def test_reading_creates_nothing(home):
    assert Store(print).read().events == () and not home.exists()


@pytest.mark.parametrize("version", range(1, store.SCHEMA_VERSION + 1))
def test_every_format_opens_whole(version, home):
    execute(home / "progress.sqlite3", (FORMATS / f"progress-{version}.sql").read_text("utf-8"))
    record = Store(pytest.fail).read()
    assert record.solved == {ISING, "a-later-chapter.unknown"} and len(record.events) == 5
    assert record.events[0].answer == "½" and record.latest_variant(SHAPE) == 7
    assert record.settings == {"place": SHAPE, "screen": "section", "theme": "light"}


def test_the_first_export_format_imports_whole(mrf):
    run = mrf("progress", "import", FORMATS / "export-1.json", "--json")
    assert run.json == {"solved": ["a-later-chapter.unknown", ISING], "added": 5}


def test_programs_writing_at_once_lose_nothing(home):
    def attempt(variant):
        Store(pytest.fail).add([Event(ISING, variant, "correct")])

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(attempt, range(60)))
    assert sorted(event.variant for event in Store(print).read().events) == list(range(60))


@pytest.mark.parametrize(
    "damage",
    [lambda b: b"not a database" * 20, lambda b: b[:5000], lambda b: b[:100] + b"\xff" * 9000],
)
def test_a_damaged_file_is_set_aside(damage, kept, heard, home):
    kept.path.write_bytes(broken := damage(kept.path.read_bytes()))
    kept.add([Event(SHAPE, 1, "correct")])
    assert kept.read().solved == {SHAPE}
    assert [path.read_bytes() for path in home.glob("progress-damaged-*")] == [broken]
    assert len(heard) == 1 and "damaged" in heard[0]


def test_a_newer_file_is_refused_and_left_alone(kept, mrf):
    execute(kept.path, "PRAGMA user_version = 99")
    before = kept.path.read_bytes()
    assert mrf("progress").refused("newer")
    checked = mrf("exercise", "check", ISING, "--answer", "2")
    assert checked.code == 1 and "Not yet" in checked.out and "newer" in checked.err
    assert kept.path.read_bytes() == before


def test_a_read_only_file_is_read_and_unsaved_work_is_saved_later(kept, heard, monkeypatch):
    connect, journal = sqlite3.connect, Journal(heard.append)
    with monkeypatch.context() as patch:
        # File permissions would not stop a test that runs as root.
        patch.setattr(
            sqlite3,
            "connect",
            lambda path, *a, **k: connect(f"file:{path}?mode=ro", *a, uri=True, **k),
        )
        with pytest.raises(InputError, match="MRF_HOME"):
            kept.remember(theme="light")
        journal.refresh()
        journal.log(Event(SHAPE, 2, "hint"))
        journal.log(Event(SHAPE, 2, "correct"))
        assert journal.record.solved == {ISING, SHAPE} and len(heard) == 1
    journal.log(Event(SHAPE, 3, "hint"))
    assert len(kept.read().events) == 5


def test_export_reset_and_import(kept, mrf):
    before = kept.read().events
    assert mrf("progress", "export", "mine.json").code == 0
    assert mrf("progress", "reset", "compatibility.slices", "--json").json["solved"] == [ISING]
    assert len(kept.read().events) == 1
    backup = mrf("progress", "reset", "--json").json["backup"]
    assert mrf("progress", "import", backup, "--json").json["added"] == 1
    assert mrf("progress", "import", "mine.json", "--json").json["added"] == 1
    assert kept.read().events == before


def test_an_export_cannot_replace_the_progress_file(kept, mrf):
    assert mrf("progress", "export", kept.path).refused("the progress file itself")
    assert kept.read().solved == {ISING}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda d: d.update(version=99), "newer"),
        (lambda d: d.update(format="other"), "not a progress export"),
        (lambda d: d["events"][-1].update(variant="x"), "nothing was imported"),
    ],
)
def test_a_bad_export_imports_nothing(change, words, mrf, tmp_path):
    document = json.loads((FORMATS / "export-1.json").read_text("utf-8"))
    change(document)
    (tmp_path / "bad.json").write_text(json.dumps(document))
    assert mrf("progress", "import", "bad.json").refused(words)
    assert mrf("progress", "--json").json["solved"] == []
