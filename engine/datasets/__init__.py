"""The maps, lattices and small graphs that come with the package, each with its credit.

`engine.graphs.load_graph` takes the same names.

>>> dataset("wheat").matrix().values.shape
(20, 25)
"""

from engine.datasets.catalogue import DATASETS, Dataset, dataset

__all__ = ["DATASETS", "Dataset", "dataset"]
