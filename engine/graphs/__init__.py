"""Neighbourhood graphs: generated, bundled, or read from a file or a map.

>>> graph = load_graph("grid:3x3")
>>> graph.n_edges, graph.neighbours("5")
(12, ('2', '4', '6', '8'))
"""

from engine.graphs.arguments import load_graph
from engine.graphs.files import read_graph, write_graph
from engine.graphs.generated import band, complete, lattice
from engine.graphs.graph import Graph
from engine.graphs.lattices import LatticeShape
from engine.graphs.regions import Region

__all__ = [
    "Graph",
    "LatticeShape",
    "Region",
    "band",
    "complete",
    "lattice",
    "load_graph",
    "read_graph",
    "write_graph",
]
