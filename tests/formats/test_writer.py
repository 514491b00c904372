import csv
import json
import subprocess
import sys

import numpy as np
import pytest

from engine import InputError
from engine.formats import read_matrix, write_table
from engine.formats.atomic import replacing


@pytest.mark.parametrize("name", ["t.csv", "t.TSV"])
def test_labels_and_every_digit_come_back(tmp_path, name):
    labels = ["=1+1", "@home", "'=quoted", "-x", "São, João", 'a "b"', "# c", "a;b"]
    values = np.random.default_rng(1).normal(size=len(labels))
    write_table(tmp_path / name, {"label": labels, "value": values})
    matrix = read_matrix(tmp_path / name)
    assert matrix.row_labels == tuple(labels)
    assert matrix.values[:, 0].tolist() == values.tolist()


def test_no_text_cell_starts_a_formula(tmp_path):
    write_table(tmp_path / "t.csv", {"=name": ["=A1", "+A1", "-1+A1", "@A1", "\t=A1"]})
    with (tmp_path / "t.csv").open() as stream:
        assert [row[0][0] for row in csv.reader(stream)] == ["'"] * 6


def test_json_is_strict(tmp_path):
    write_table(tmp_path / "t.json", {"id": ["01", "=2"], "x": np.array([np.nan, 1.5])})
    assert json.loads((tmp_path / "t.json").read_text()) == {"id": ["01", "=2"], "x": [None, 1.5]}


@pytest.mark.parametrize(
    ("name", "columns", "message"),
    [
        ("t.doc", {"x": [1]}, r"\.csv"),
        ("absent/t.csv", {"x": [1]}, "does not exist"),
        ("t.csv", {"x": [1], "y": [1, 2]}, "equally long"),
    ],
)
def test_refusals_leave_nothing_behind(tmp_path, name, columns, message):
    with pytest.raises(InputError, match=message):
        write_table(tmp_path / name, columns)
    assert not list(tmp_path.iterdir())


def test_a_failed_write_keeps_the_old_file(tmp_path):
    target = tmp_path / "t.csv"
    target.write_text("old")

    def fill_the_disk():
        with replacing(target) as draft:
            assert (draft.parent, draft.suffix) == (tmp_path, ".csv")
            draft.write_text("half")
            raise OSError(28, "No space left on device")

    with pytest.raises(InputError, match="no space left"):
        fill_the_disk()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_imports_stay_light():
    script = (
        "import sys, engine.formats.atomic; assert 'numpy' not in sys.modules;"
        "from engine.formats import *;"
        "print({'scipy', 'shapefile', 'python_calamine'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
