import pickle
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import InputError
from engine.formats import InputWarning, read_matrix, read_table, write_table

IDS = ("01001", "01003", "02005")
CLEAN = "id,name,y\n01001,São João,0.5\n01003,Lapa,-1.25\n02005,Três Rios,3\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "t.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path)

    return read


def assert_is_clean(table):
    assert table.text("id") == IDS
    assert table.text("name") == ("São João", "Lapa", "Três Rios")
    assert table.numbers("y").tolist() == [0.5, -1.25, 3]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("ã", "a\u0303"),
        CLEAN.replace("id,name,y", " ID , Name , Y"),
        CLEAN.replace("\n", ",,\n,,,,\n"),
        SEMICOLONS,
        "Yields, 2010;;\n\n" + SEMICOLONS,
        "Yields by town\nYear:,2010\n" + CLEAN + "\nSource: a survey\n",
        CLEAN.replace("01003", "id,name,y\n01003"),
        '"","id","name","y"\n"1","01001","São João",0.5\n"2","01003","Lapa",-1.25\n'
        '"3","02005","Três Rios",3\n',
        'Yields by town\n"id" "name" "y"\n"1" "01001" "São João" 0.5\n"2" "01003" "Lapa" -1.25\n'
        '"3" "02005" "Três Rios" 3\n',
        'Yields by town\nid name y\n01001 "São João" 0,5\n01003 Lapa -1,25\n02005 "Três Rios" 3\n',
    ],
)
def test_ways_of_saving_give_the_clean_table(read, content):
    assert_is_clean(read(content))


def test_windows_1252_is_read_and_reported(read):
    with pytest.warns(InputWarning, match="Windows-1252"):
        assert_is_clean(read(SEMICOLONS.encode("cp1252")))


def save_xlsx(path, rows):
    def cell(value):
        if isinstance(value, str):
            return f'<c t="inlineStr"><is><t>{value}</t></is></c>'
        return f"<c><v>{value}</v></c>"

    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = '<Relationships><Relationship Id="r" Type="{}/{}" Target="{}"/></Relationships>'
    body = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)
    with zipfile.ZipFile(path, "w") as book:
        book.writestr("_rels/.rels", link.format(office, "officeDocument", "xl/workbook.xml"))
        book.writestr("xl/_rels/workbook.xml.rels", link.format(office, "worksheet", "s.xml"))
        book.writestr(
            "xl/workbook.xml",
            f'<workbook xmlns:r="{office}"><sheets><sheet name="S" sheetId="1" r:id="r"/></sheets>'
            "</workbook>",
        )
        book.writestr("xl/s.xml", f"<worksheet><sheetData>{body}</sheetData></worksheet>")
    return path


def test_workbooks(tmp_path):
    rows = [["Yields"], [], ["id", "name", "y"], [1001, "São João", 0.5], [1003, "Lapa", -1.25]]
    table = read_table(save_xlsx(tmp_path / "t.xlsx", [*rows, [2005, "Três Rios", 3]]))
    with pytest.warns(InputWarning, match="leading zeros"):
        assert_is_clean(table.join(IDS))
    matrix = read_matrix(save_xlsx(tmp_path / "m.xlsx", [["x\\y", 0, 1], [0, 0.25, 0.75]]))
    assert (matrix.values.tolist(), matrix.column_labels) == ([[0.25, 0.75]], ("0", "1"))
    with pytest.raises(InputError, match="line 4, column 'name'"):
        table.numbers("name")


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("x\n0,41\n1,15\n2\n", [0.41, 1.15, 2]),
        ("Places of birth\nx\n0.41\n1.15\n", [0.41, 1.15]),
        ('"x"\n"1" 0.41\n"2" 1.15\n', [0.41, 1.15]),
        (",x\n0,0.41\n1,1.15\n", [0.41, 1.15]),
        ("# x t\n0.41 1\n1.15 2\n", [0.41, 1.15]),
        ("id,x\na,Y\nb,n\n", [1, 0]),
        ("id,x\na,FALSE\nb,TRUE\n", [0, 1]),
        ("id;x\na;Sim\nb;Não\n", [1, 0]),
        ('id,x\na,"1,091"\nb,2.5\n', [1091, 2.5]),
        ("id;x\na;1.091,5\nb;1 200\n", [1091.5, 1200]),
        ("id,x\na,NA\nb,\nc,1\n", [np.nan, np.nan, 1]),
    ],
)
def test_columns_of_numbers(read, text, values):
    np.testing.assert_array_equal(read(text).numbers("x", allow_missing=True), values)


def test_points_beside_decimal_commas_are_reported_as_thousands(read):
    with pytest.warns(InputWarning, match="thousands"):
        assert read("births;rate\n1.091;0,5\n487;1,5\n").numbers("births").tolist() == [1091, 487]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2\n3,4\n", "line 1.*no names"),
        ("id,x\n", "no rows"),
        ("id,x\na,1\nb,2,5\nc,3\n", "line 3.*3 cells"),
        ("x,y\n0,5,1\n0,7,2\n", "every row has 3"),
        ("id,z\na,1\n", "no column 'x'. Choose from 'id', 'z'"),
        ("x,x\n1,2\n", "2 columns named"),
        ("id,x\na,1\nb,NA\n", "line 3, column 'x': 'NA' is a missing"),
        ("id,x\na,2.5\nb,n\n", "line 3.*'n' is not a number"),
        ("id,x\na,Y\nb,maybe\n", "line 3.*'maybe'"),
    ],
)
def test_faults(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text).numbers("x")


def test_join_goes_by_id_and_not_by_position(read):
    table = read("id,y\nc,3\na,1\nb,2\n")
    assert table.join(["a", "b", "c"]).numbers("y").tolist() == [1, 2, 3]
    wider = table.join(["b", "z", "a", "c"], allow_absent=True)
    np.testing.assert_array_equal(wider.numbers("y", allow_missing=True), [2, np.nan, 1, 3])
    assert wider.text("id") == ("b", "z", "a", "c")


@pytest.mark.parametrize(
    ("text", "ids", "message"),
    [
        ("id,y\na,1\nq,2\n", ["a", "b"], "no site 'q'; there is no row for 'b'"),
        ("id,y\na,1\nb,2\na,3\n", ["a", "b"], r"id 'a' \(lines 2 and 4\)"),
        ("id,y\n1,1\n2,2\n", ["01", "001", "2"], "cannot tell how '1'"),
        ('"","y"\n"1",5\n"2",6\n', ["1", "2"], "no column 'id'"),
    ],
)
def test_join_names_the_ids_at_fault(read, text, ids, message):
    with pytest.raises(InputError, match=message):
        read(text).join(ids)


def test_real_row_names_serve_as_ids(read):
    with pytest.warns(InputWarning, match="row names"):
        assert read('"","y"\n"b",5\n"a",6\n').join(["a", "b"]).numbers("y").tolist() == [6, 5]


def test_rows_find_their_places_on_a_lattice(read):
    cells = [
        f"F{f},{r},{c},{100 * f + 10 * r + c}" for c in (3, 1, 2) for r in (2, 1) for f in (1, 2)
    ]
    table = read("field,r,c,y\n" + "\n".join(cells))
    placed, shape = table.where("field", "f2").on_lattice(row="r", column="c")
    assert placed.numbers("y").reshape(shape).tolist() == [[211, 212, 213], [221, 222, 223]]
    with pytest.raises(InputError, match=r"line 3: the same .* as line 2"):
        table.on_lattice(row="r", column="c")
    with pytest.raises(InputError, match="Choose from 'F1', 'F2'"):
        table.where("field", "F3")
    with pytest.raises(InputError, match="first at r 2, c 1"):
        read("r,c\n1,1\n1,2\n2,2\n").on_lattice(row="r", column="c")


def test_a_table_can_be_sent_to_another_process(read):
    assert_is_clean(pickle.loads(pickle.dumps(read(SEMICOLONS))))


labels = st.text("ab01 ,;\t\n\"'=+-@#|é.", min_size=1).map(str.strip).filter(bool)


@settings(derandomize=True, deadline=None, max_examples=200)
@given(
    rows=st.lists(st.tuples(labels, st.floats(allow_infinity=False)), min_size=1, max_size=6),
    suffix=st.sampled_from([".csv", ".tsv"]),
)
def test_what_we_write_we_read_back(tmp_path_factory, rows, suffix):
    path = tmp_path_factory.getbasetemp() / f"round-trip{suffix}"
    ids, values = zip(*rows, strict=True)
    write_table(path, {"id": ids, "y": values})
    table = read_table(path)
    assert table.text("id") == ids
    np.testing.assert_array_equal(table.numbers("y", allow_missing=True), values)
