from itertools import product

import numpy as np
import pytest

from engine import InputError
from engine.formats import InputWarning
from engine.graphs import Graph, band, lattice, load_graph

SHAPES = [(1, 1), (1, 2), (2, 2), (1, 7), (3, 2), (5, 5), (4, 6), (10, 10), (9, 12), (11, 11)]


@pytest.mark.parametrize("boundary", ["grid", "cylinder", "torus"])
@pytest.mark.parametrize(("order", "reach"), [(1, 1), (2, 2), (3, 4), (4, 5), (5, 8)])
def test_lattices_agree_with_distances_and_dense_algebra(boundary, order, reach):
    for rows, columns in SHAPES:
        graph = load_graph(f"{boundary}:{rows}x{columns}:{order}")
        sites = np.array(list(product(range(rows), range(columns))))
        down, across = np.abs(sites[:, None] - sites).T
        down = np.minimum(down, rows - down) if boundary == "torus" else down
        across = np.minimum(across, columns - across) if boundary != "grid" else across
        squared = down**2 + across**2
        dense = ((squared > 0) & (squared <= reach)).astype(float)
        assert (graph.adjacency.toarray() == dense).all()
        assert not dense[np.equal.outer(graph.colouring, graph.colouring)].any()
        assert graph.adjacency_eigenvalues == pytest.approx(np.linalg.eigvalsh(dense), abs=1e-10)
        if graph.n_edges:
            values = np.sort(np.linalg.eigvals(dense / dense.sum(axis=1)[:, None]).real)
            assert graph.weight_eigenvalues == pytest.approx(values, abs=1e-9)
            assert graph.rho_interval == pytest.approx((1 / values[0], 1))
            assert graph.second_eigenvalue_modulus == pytest.approx(np.sort(abs(values))[-2])


@pytest.mark.parametrize(
    ("argument", "colours"),
    [
        ("grid:20x20", 2),
        ("torus:21x20", 3),
        ("grid:20x20:2", 4),
        ("grid:20x20:3", 5),
        ("grid:20x20:4", 8),
        ("grid:20x20:5", 9),
    ],
)
def test_lattices_get_the_fewest_coding_sets(argument, colours):
    assert load_graph(argument).colouring.max() + 1 == colours


@pytest.mark.parametrize(("n", "neighbours"), [(1, 2), (6, 2), (9, 4), (5, 6), (5, 100)])
def test_bands(n, neighbours):
    gaps = np.abs(np.subtract.outer(range(n), range(n)))
    assert (
        band(n, neighbours).adjacency.toarray() == ((gaps > 0) & (gaps <= neighbours / 2))
    ).all()


def test_other_forms():
    assert load_graph("path:3") == Graph.from_edges([(1, 2), (2, 3)])
    assert load_graph("ring:3") == load_graph("complete:3") == load_graph("edges:3-1-2-3")
    assert load_graph(" Grid: 2 × 3 ") == lattice(2, 3)
    assert lattice(2, 3).positions[[0, 5]].tolist() == [[0, 1], [2, 0]]
    with pytest.warns(InputWarning, match="complete:10"):
        assert load_graph("band:10:9") == band(10, 8)


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("grid:99999x99999", "limit is 5,000,000"),
        ("complete:1000000", "limit is 20,000,000"),
        ("band:1000000:500", "limit is 20,000,000"),
        ("grid:" + "9" * 5000 + "x2", "Cannot read"),
        ("grid:0x3", "no sites"),
        ("complete:0", "no sites"),
        ("grid:3x3:6", "order 6"),
        ("grid:-3x3", "grid:10x10"),
        ("band:5:0", "2 or more"),
        ("ring", "ring:10"),
        ("tours:3x3", "Did you mean torus:3x3"),
        ("us49", "Did you mean us48"),
        ("absent.gal", "no file absent.gal"),
        ("", "bundled graphs are"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(argument, message):
    with pytest.raises(InputError, match=message):
        load_graph(argument)
