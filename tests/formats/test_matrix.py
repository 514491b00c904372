import numpy as np
import pytest

from engine import InputError
from engine.formats import InputWarning, parse_matrix, read_matrix

TABLE = [[0.2, 0.5], [0.8, 0.5]]
AB, UV, BITS = ("a", "b"), ("u", "v"), ("0", "1")


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "m.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_matrix(path, **options)

    return read


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ("0.2,0.5\n0.8,0.5", None, None),
        ("0.2, 0.5,\r\n\r\n,,\r\n0.8, 0.5,\r\n", None, None),
        ("0,2;0,5\n0,8;0,5\n", None, None),
        ("sep=;\n0,2;0,5\n0,8;0,5\n", None, None),
        ("0,2 0,5\n0,8 0,5\n", None, None),
        ("0,2\t0,5\n0,8\t0,5\n", None, None),
        ('"0,2","0,5"\n"0,8","0,5"\n', None, None),
        ("  1/5   1/2\n  4/5\t½\n", None, None),
        ("20%,50 %\n80%,5e-1\n", None, None),
        ("# a note, with a comma\n.2 .5\n.8 .5\n", None, None),
        ("Table 1\n.2 .5\n.8 .5\n", None, None),
        ("Conditional\n.2 .5\n.8 .5\n", None, None),
        ("X given Y, from page 12\n.2 .5\n.8 .5\nSource: the book\n", None, None),
        ("X given Y,\n\n.2,.5\n.8,.5\n", None, None),
        ("u,v\n.2,.5\n.8,.5\n", None, UV),
        ("a,.2,.5\nb,.8,.5\n", AB, None),
        ('"","u","v"\n"a",.2,.5\n"b",.8,.5\n', AB, UV),
        ('"u" "v"\n"1" .2 .5\n"2" .8 .5\n', ("1", "2"), UV),
        ("     [,1] [,2]\n[1,]  0.2  0.5\n[2,]  0.8  0.5\n", ("[1,]", "[2,]"), ("[,1]", "[,2]")),
        (",0,1\n0,.2,.5\n1,.8,.5\n", BITS, BITS),
        ("   0  1\n0 .2 .5\n1 .8 .5\n", BITS, BITS),
        ("x,0,1\n0,.2,.5\n1,.8,.5\n", BITS, BITS),
        ("x,0,1\na,.2,.5\nb,.8,.5\n", AB, BITS),
        ("x,u,v\n0,.2,.5\n1,.8,.5\n", BITS, UV),
        ("x\\y,0,1\n0,.2,.5\n1,.8,.5\n", BITS, BITS),
        ("Title;;\nX/Y;u;v\n0;0,2;0,5\n1;0,8;0,5\n", BITS, UV),
        ("| | u | v |\n|---|---|---|\n| a | .2 | .5 |\n| b | .8 | .5 |\n", AB, UV),
    ],
)
def test_layouts_give_the_same_numbers(read, text, rows, columns):
    matrix = read(text)
    assert matrix.values.tolist() == TABLE
    assert (matrix.row_labels, matrix.column_labels) == (rows, columns)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_encodings(read, encoding):
    matrix = read("não,sim\n−1,2\n".encode(encoding))
    assert (matrix.column_labels, matrix.values.tolist()) == (("não", "sim"), [[-1, 2]])


@pytest.mark.parametrize("text", ["0,1\n1,0\n", "1,2,3\n4,5,6\n", "0,1\n.5,0\n.5,0\n"])
def test_a_first_row_of_small_integers_is_data(read, text):
    assert read(text).values.tolist() == np.loadtxt(text.splitlines(), delimiter=",").tolist()


def test_pandas_header_without_an_index_is_reported(read):
    with pytest.warns(InputWarning, match="read as a header"):
        assert read("0,1,2\n.2,.3,.5\n1,0,0\n").values.shape == (2, 3)


@pytest.mark.parametrize(
    ("text", "rounding"),
    [
        ("1 2; 3 4", 0),
        ("1/3 2/3; 0.5 0.5", 0),
        ("0.33 0.67; 0.5 0.5", 0.005),
        ("0.5 0.05", 0.005),
        ("0.9 0.0123 0.0877", 0.00005),
        ("0.333 0.0476 0.619", 0.0005),
        ("33.3% 66.7%", 0.0005),
        ("0.3333333 0.04761905 0.5", 5e-8),
        ("0.95238095 0.6666667; 0.04761905 0.3333333", 5e-8),
        ("3.33e-1 1/3", 0.0005),
    ],
)
def test_rounding(text, rounding):
    assert parse_matrix(text).rounding == rounding


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1,2\n3,4,5\n6,7\n", "line 2.*3 cells"),
        ("0.1,0.2\n0.3,0.4,0.5\n0.6,0.7,0.8\n", "line 1.*2 cells"),
        ("1,2\n\n3,four\n", "line 3: 'four' is not a number"),
        ("0.2,abc\n0.8,0.5\n", "line 1: 'abc'"),
        ("O.2,0.5\n0.8,0.5\n", "line 1: 'O.2'"),
        ("1,\n3,4\n", "line 1: an empty cell"),
        ("1,NA\n3,4\n", "line 1: 'NA' is a missing"),
        ("1,1/0\n", "divides by zero"),
        ("1,inf\n", "finite"),
        ("1,1_0\n", "not a number"),
        ('1,"1,234"\n', "decimal comma or a thousands mark"),
        ('1,"2\n3,4\n', "quotation mark"),
        ("a,b\n", "no numbers"),
        (" \n", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "not a text file"),
        (b"PK\x03\x04 cut short", "not a workbook"),
    ],
)
def test_faults_name_the_file_and_the_cause(read, content, message):
    with pytest.raises(InputError, match=rf"m\.csv.*{message}"):
        read(content)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match="no file"):
        read_matrix(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="is a folder"):
        read_matrix(tmp_path)


def test_missing_cells_on_request(read):
    values = read("NA,1\n0,\n", allow_missing=True).values
    np.testing.assert_array_equal(values, [[np.nan, 1], [0, np.nan]])


@pytest.mark.parametrize(
    "text",
    [
        "0.2 0.5; 0.8 0.5",
        "1/5, 1 / 2; 4/5, 1/2;",
        "0.2,0.5;0.8,0.5",
        "0,2 0,5; 0,8 0,5",
        "0,2, 0,5; 0,8, 0,5",
        "[[0.2,0.5],[0.8,0.5]]",
        "[0.2 0.5; 0.8 0.5]",
        "(20%, 50%), (80%, 50%)",
        "0.2 0.5\n0.8 0.5",
    ],
)
def test_typed_forms(text):
    assert parse_matrix(text).values.tolist() == TABLE


@pytest.mark.parametrize("text", ["[[1,2],[3,4]]", "1,2;3,4", "1,2; 3, 4"])
def test_typed_commas_between_integers_separate(text):
    assert parse_matrix(text).values.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("text", "message"),
    [("", "empty"), ("1 2; 3", "Row 2"), ("1 x", "'x'"), ("[[1,2]", "brackets"), ("1,,2", "empty")],
)
def test_typed_faults(text, message):
    with pytest.raises(InputError, match=message):
        parse_matrix(text)


def test_an_empty_first_cell_among_data_is_reported(read):
    with pytest.warns(InputWarning, match="first cell is empty"):
        read(",1.5,2\n3.75,0.5,4\n1.25,2.5,0.125\n")


@pytest.mark.parametrize("error", ["#DIV/0!", "#VALUE!", "#NAME?", "#N/D"])
def test_a_row_that_starts_with_a_spreadsheet_error_is_no_comment(read, error):
    with pytest.raises(InputError, match="is not a number"):
        read(f"{error},1.5,2\n3.75,0.5,4\n1.25,2.5,0.125\n")


def test_a_pasted_code_fence_is_dropped(read):
    assert read("```csv\n1,2\n3,4\n```\n").values.tolist() == [[1, 2], [3, 4]]
