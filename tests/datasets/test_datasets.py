import numpy as np
import pytest

from engine import InputError
from engine.datasets import DATASETS, dataset
from engine.graphs import Graph, load_graph

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("name", "sites", "edges"),
    [("us48", 48, 107), ("north-carolina", 100, 245), ("boston", 506, 1455)],
)
def test_maps_have_their_counts_outlines_and_rows(name, sites, edges):
    graph = load_graph(name)
    assert (graph.n_sites, graph.n_edges, graph.n_components) == (sites, edges, 1)
    assert dataset(name).table().text("id") == graph.ids
    drawn = Graph.from_regions(graph.regions).adjacency
    assert drawn.multiply(graph.adjacency).nnz > 0.9 * 2 * edges


def test_state_outlines_lie_around_the_tabled_centres():
    table = dataset("us48").table()
    centres = np.column_stack([table.numbers("lon"), table.numbers("lat")])
    assert np.abs(load_graph("us48").positions - centres).max() < 1.5


@pytest.mark.parametrize(
    ("name", "shape"),
    [("wheat", (20, 25)), ("hopkins", (40, 40)), ("book-autologistic-50", (50, 50))],
)
def test_lattices(name, shape):
    assert dataset(name).matrix().values.shape == shape
    assert load_graph(name) == load_graph("grid:{}x{}".format(*shape))


def test_published_totals():
    assert dataset("north-carolina").table().numbers("sids_1974").sum() == 667
    assert dataset("wheat").matrix().values.mean() == pytest.approx(3.95, abs=0.005)
    assert len(dataset("redwood").table()) == 62


def test_the_books_graphs():
    six = load_graph("book-six")
    covariance = np.linalg.inv(np.diag(six.degrees) - 0.7 * six.adjacency.toarray())
    correlation = covariance / np.sqrt(np.outer(*[covariance.diagonal()] * 2))
    assert correlation[[0, 0, 3], [1, 5, 5]].round(2).tolist() == [0.42, 0.08, 0.45]
    assert load_graph("book-curitiba").neighbours("Araucaria") == (
        "Balsa Nova",
        "Contenda",
        "Curitiba",
    )
    assert load_graph("book-house") == load_graph("edges:1-2-3-4-5-1,3-5")
    assert load_graph("book-wheel").degrees.tolist() == [5, 3, 3, 3, 3, 3]


def test_everything_is_credited_and_mistakes_are_explained():
    assert all(entry.credit and entry.description for entry in DATASETS)
    with pytest.raises(InputError, match="Choose from us48"):
        dataset("iris")
    with pytest.raises(InputError, match="not a lattice"):
        dataset("us48").matrix()
