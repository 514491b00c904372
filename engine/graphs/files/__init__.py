"""Graph files, with a module for each format."""

from engine.graphs.files.reading import read_graph
from engine.graphs.files.writing import write_graph

__all__ = ["read_graph", "write_graph"]
