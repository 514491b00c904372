"""What is bundled, and whom it comes from."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from engine.errors import InputError
from engine.formats.matrix import Matrix, read_matrix
from engine.formats.remarks import shown
from engine.formats.table import Table, read_table

FOLDER = Path(__file__).parent / "data"

_BOOK = "Assunção, Rodrigues & Krainski (2010)"


@dataclass(frozen=True)
class Dataset:
    """A bundled item. Maps and points have a `table()`; lattices and graphs have a `matrix()`.

    >>> dataset("us48").table().text("name")[0]
    'Alabama'
    """

    name: str
    kind: Literal["map", "lattice", "points", "graph"]
    description: str
    credit: str

    def table(self) -> Table:
        """A row for each point, or for each region in the order of its graph."""
        if self.kind not in ("map", "points"):
            raise InputError(f"{self.name} is a {self.kind} with no named columns. Use its matrix.")
        return replace(read_table(FOLDER / f"{self.name}.csv"), source=self.name)

    def matrix(self) -> Matrix:
        """The values on a lattice, or a small graph's adjacency matrix."""
        if self.kind not in ("lattice", "graph"):
            raise InputError(f"{self.name} is not a lattice. Choose a column of its table.")
        return read_matrix(FOLDER / f"{self.name}.csv")


DATASETS = (
    Dataset(
        "us48",
        "map",
        "The 48 contiguous US states: income, life expectancy and graduates in the 1970s",
        "US Census Bureau, through R's state data and spData (CC0)",
    ),
    Dataset(
        "north-carolina",
        "map",
        "Births and sudden infant deaths in the 100 counties of North Carolina",
        "Cressie, Statistics for Spatial Data, through spData (CC0)",
    ),
    Dataset(
        "boston",
        "map",
        "506 census tracts of Boston, without data: an irregular map to simulate on",
        "US Census Bureau, through spData (CC0)",
    ),
    Dataset(
        "wheat",
        "lattice",
        "Grain yields on 20×25 plots",
        "Mercer & Hall (1911), through spData (CC0)",
    ),
    Dataset(
        "hopkins",
        "lattice",
        "40×40 quadrats of savanna after a fire: 1 where 10 g or more of herbs remained",
        "Hopkins (1965), through spData (CC0)",
    ),
    Dataset(
        "book-autologistic-50",
        "lattice",
        "The book's simulated 50×50 autologistic field, regenerated from its stated seed",
        f"{_BOOK}, §9.3",
    ),
    Dataset(
        "redwood",
        "points",
        "62 redwood seedlings, with x from 0 to 1 and y from −1 to 0, and no birth times",
        "Strauss (1975), in Ripley's (1977) subset, through spatstat.data",
    ),
    Dataset(
        "book-six",
        "graph",
        "The book's first graph: six sites and seven edges",
        f"{_BOOK}, figure 3.1 and §8.1",
    ),
    Dataset(
        "book-curitiba",
        "graph",
        "Six municipalities around Curitiba",
        f"{_BOOK}, §5.1",
    ),
    Dataset(
        "book-house",
        "graph",
        "Five sites: a square and a triangle that share an edge",
        f"{_BOOK}, exercise 4.2.2",
    ),
    Dataset(
        "book-wheel",
        "graph",
        "Six sites: a hub joined to a ring of five",
        f"{_BOOK}, exercise 4.2.3",
    ),
)


def dataset(name: str) -> Dataset:
    """The bundled item of this name, in any letter case.

    >>> dataset("redwood").kind
    'points'
    """
    for entry in DATASETS:
        if entry.name == name.strip().lower():
            return entry
    names = ", ".join(entry.name for entry in DATASETS)
    raise InputError(f"No bundled data is named {shown(name)}. Choose from {names}.")
