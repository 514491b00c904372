from contextlib import suppress

import numpy as np
import pytest

from engine import InputError
from engine.formats import parse_matrix, read_matrix, read_table
from tests.formats.mangling import mangled, outcomes


@pytest.mark.parametrize("text", ["x\\y,0,1\n0,1/4,50%\n1,0.75,.5\n", "0,2 0,5\n0,8 0,5\n", "1\n"])
def test_damaged_matrices_give_finite_numbers_or_a_message(tmp_path, text):
    (path := tmp_path / "m.csv").write_text(text)
    matrices = outcomes(read_matrix, path)
    assert matrices
    for matrix in matrices:
        assert np.isfinite(matrix.values).all()
        assert matrix.values.size
        assert matrix.column_labels is None or len(matrix.column_labels) == matrix.values.shape[1]


@pytest.mark.parametrize("text", ['Title\nid;y\n"a";0,5\nb;1\n', '"y"\n"1" 2\n"2" NA\n'])
def test_damaged_tables_give_a_column_or_a_message(tmp_path, text):
    (path := tmp_path / "t.csv").write_text(text)
    columns = outcomes(lambda path: read_table(path).numbers("y", allow_missing=True), path)
    assert columns
    assert all(len(column) for column in columns)


def test_mistyped_matrices_give_finite_numbers_or_a_message():
    for typed in mangled(b"[[1/3, 0.5], [2e-1, 50%]]", 500):
        with suppress(InputError):
            assert np.isfinite(parse_matrix(typed.decode("latin-1")).values).all()
