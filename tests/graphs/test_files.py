import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import InputError
from engine.formats import InputWarning
from engine.graphs import Graph, lattice, load_graph, read_graph, write_graph
from tests.formats.mangling import outcomes

pytestmark = pytest.mark.filterwarnings("ignore::engine.formats.InputWarning")

PATH_AND_ISLAND = Graph.from_edges([(1, 2), (2, 3)], ids=[1, 2, 3, 4])
GAL_BODY = "1 1\n2\n2 2\n1 3\n3 1\n2\n4 0\n\n"
MATRIX = "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n"
NAMES = ["g.gal", "g.gwt", "g.graph", "g.bugs", "g.csv", "g.tsv", "g.matrix.csv"]


@pytest.fixture
def read(tmp_path):
    def read(name, text, **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return load_graph(str(tmp_path / name), **options)

    return read


def by_id(graph):
    return {site: set(graph.neighbours(site)) for site in graph.ids}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.gal", "4\n" + GAL_BODY),
        ("g.GAL", "0 4 map id\n" + GAL_BODY.replace("\n", " \r\n")),
        ("g.gal", "\ufeff0 4 my map of 2010 id\n" + GAL_BODY),
        ("g.gal", "4\n4 0\n3 1\n2\n2 2\n1\n3\n1 1\n2"),
        ("g.txt", "0 4 map id\n" + GAL_BODY),
        ("g.gwt", "0 4 map id\n1 2 5.1\n2 1 5.1\n2 3 0\n3 2 0\n"),
        ("g.txt", "4\n1 2 1\n2 1 1\n2 3 1\n3 2 1\n4 4 0\n"),
        ("g.graph", "4\n3 1 2\n1 1 2\n4 0\n2 2\n1 3\n1 0\n2 5\n"),
        ("g.dat", "# a note\n4\n1 1 2\n2 2 1 3\n3 1 2\n4 0\n"),
        ("g.txt", "list(N = 4, num = c(1, 2,\n1, 0), # counts\nadj = c(2, 1, 3, 2))"),
        ("g.R", "adj <- c(2L, 1L, 3L, 2L)\nweights <- c(1, .5, .5, 1)\nnum <- c(1, 2.0E+00, 1, 0)"),
        ("g.txt", "1 2\n2 3\n4\n"),
        ("g.txt", "1 2 {}\n2 3 {}\n4\n"),
        ("g.csv", "Borders\nSource;Target;km\n2;1;0,5\n2;3;7\n4;;\n"),
        ("g.csv", "i,j\n1,2\n2,1\n2,3\n3,2\n4,\n"),
        ("g.csv", '"","from","to"\n"1",1,2\n"2",3,2\n"3",4,\n'),
        ("g.csv", "focal,neighbor,weight\n1,2,1\n2,3,1\n4,4,0\n"),
        ("g.txt", MATRIX),
        ("g.txt", "V1 V2 V3 V4\n" + MATRIX),
        ("g.txt", "1 2 3 4\n" + MATRIX),
        ("g.csv", "0,1,0,0\n.5,0,.5,0\n0,1,0,0\n0,0,0,0\n"),
        ("g.csv", ",X4,X3,X2,X1\n1,0,0,1,0\n2,0,1,0,1\n3,0,0,1,0\n4,0,0,0,0\n"),
    ],
)
def test_every_dialect_gives_the_same_graph(read, name, text):
    assert by_id(read(name, text)) == by_id(PATH_AND_ISLAND)


def test_small_matrices_and_short_edge_lists_are_told_apart(read):
    assert read("g.csv", "0,1,0\n1,0,1\n0,1,0\n") == read("g.csv", "1,2\n2,3\n") == lattice(1, 3)
    assert read("g.csv", "1,2,1\n2,3,1\n1,3,1\n").n_edges == 3
    assert read("g.csv", "site1,site2\nsite2,site3\n").ids == ("site1", "site2", "site3")


def test_ids_stay_text(read):
    assert read("g.gal", "2\n01001 1\n1001\n1001 1\n01001\n").ids == ("01001", "1001")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.gwt", "2\n1 2 7.5\n2 1 7.5\n", "distances are not used"),
        ("g.gwt", "3\na b 1\nb a 1\n", "never mentions 1 of its 3"),
        ("g.graph", "2\n1 1 0\n0 1 1\n", "counts from 0"),
        ("g.gal", "2\n1 2\n1 2\n2 1\n1\n", "own neighbour"),
    ],
)
def test_assumptions_are_reported(read, name, text, message):
    with pytest.warns(InputWarning, match=message):
        assert read(name, text).adjacency.toarray().tolist() == [[0, 1], [1, 0]]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.gal", "3\n1 1\n2\n2 2\n1 3\n3 0\n"),
        ("g.gwt", "3\n1 2 1\n2 1 1\n2 3 1\n"),
        ("g.graph", "3\n1 1 2\n2 2 1 3\n3 0\n"),
        ("g.bugs", "list(num=c(1,2,0), adj=c(2,1,3))"),
        ("g.csv", "from,to\n1,2\n2,1\n2,3\n"),
        ("g.csv", "0,1,0\n1,0,1\n0,0,0\n"),
    ],
)
def test_one_way_neighbours_are_refused_until_asked_for(read, name, text):
    with pytest.raises(InputError, match=r"'2' lists '3'.*--symmetrize"):
        read(name, text)
    assert read(name, text, symmetrize=True) == lattice(1, 3)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.gal", "5\n" + GAL_BODY, "promises 5 sites but holds 4"),
        ("g.gal", "2\n1 2\n2\n2 1\n1\n", "line 2: '1' should have 2"),
        ("g.gal", "2\n1 1\n9\n2 0\n", "no entry as a site: '9'"),
        ("g.gal", "2\n1 0\n1 0\n", "more than one entry for '1'"),
        ("g.gwt", "99999999999\n1 2 1\n", "limit"),
        ("g.graph", "3\n1 1 2\n2 1 1\n", "ends before"),
        ("g.bugs", "list(num=c(1,1), adj=c(2))", "adds up to 2"),
        ("g.csv", "0,1,0,1\n1,0,1,0\n", "2×4"),
        ("g.csv", "x,y\n0.36,0.08\n0.44,0.1\n0.5,0.2\n", "looks like data"),
        ("g.txt", "Lapa Contenda\nLapa Balsa Nova\nContenda Colombo\n", "line 2"),
    ],
)
def test_faults(read, name, text, message):
    with pytest.raises(InputError, match=message):
        read(name, text)


@st.composite
def graphs(draw, alphabet):
    site = st.text(alphabet, min_size=1, max_size=4).map(str.strip).filter(bool)
    ids = draw(st.lists(site, min_size=1, max_size=7, unique=True))
    upper = np.triu(
        np.random.default_rng(draw(st.integers(0, 999))).random((len(ids),) * 2) < 0.4, 1
    )
    return Graph(upper | upper.T, ids=ids)


@pytest.mark.parametrize("name", NAMES)
@settings(derandomize=True, deadline=None, max_examples=60)
@given(data=st.data())
def test_each_format_round_trips(tmp_path_factory, name, data):
    graph = data.draw(graphs("012aé-=.,;" + (' "#' if name.endswith("sv") else "")))
    path = tmp_path_factory.getbasetemp() / name
    write_graph(path, graph)
    copy = read_graph(path)
    if name in ("g.graph", "g.bugs"):
        graph = Graph(graph.adjacency) if set(graph.ids) != set(copy.ids) else graph
    assert by_id(copy) == by_id(graph)
    assert copy == graph or name not in ("g.gal", "g.gwt", "g.matrix.csv")


def test_numbered_formats_keep_shuffled_numbers(tmp_path):
    graph = PATH_AND_ISLAND.subgraph([4, 2, 1, 3])
    write_graph(tmp_path / "g.graph", graph)
    assert (tmp_path / "g.graph").read_text() == "4\n1 1 2\n2 2 1 3\n3 1 2\n4 0\n"


def test_writing_says_what_it_loses_or_refuses(tmp_path):
    with pytest.warns(InputWarning, match="Balsa_Nova"):
        write_graph(tmp_path / "g.gal", load_graph("book-curitiba"))
    with pytest.warns(InputWarning, match="numbered from 1"):
        write_graph(tmp_path / "g.bugs", load_graph("us48"))
    with pytest.raises(InputError, match=r"\.gal"):
        write_graph(tmp_path / "g.shp", PATH_AND_ISLAND)
    with pytest.raises(InputError, match="3,000 sites"):
        write_graph(tmp_path / "g.csv", lattice(60, 60), format="matrix")


@pytest.mark.parametrize("name", NAMES)
def test_damaged_files_give_a_sound_graph_or_a_message(tmp_path, name):
    write_graph(tmp_path / name, PATH_AND_ISLAND)
    survivors = outcomes(lambda path: read_graph(path, symmetrize=True), tmp_path / name)
    assert survivors
    assert all(Graph(graph.adjacency, ids=graph.ids) == graph for graph in survivors)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to\nLapa,Contenda\nLAPA,Colombo\n", "'Lapa' and 'LAPA' were kept as two"),
        ("from,to\n01001,01003\n1001,01005\n", "'01001' and '1001' were kept as two"),
        ("plot,count\n1,4\n2,7\n3,5\n", "ends in the columns 'plot', 'count'"),
        ("from,to\na,b\nc,\n", "1 site with no neighbours: 'c'"),
    ],
)
def test_what_may_be_a_slip_in_an_edge_list_is_reported(tmp_path, text, message):
    (tmp_path / "edges.csv").write_text(text)
    with pytest.warns(InputWarning, match=message):
        read_graph(tmp_path / "edges.csv")
