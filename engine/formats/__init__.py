"""Tables and matrices, read as people save them and written atomically.

Anything that a reader had to assume is raised as an `InputWarning`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "InputWarning",
    "Matrix",
    "Table",
    "parse_matrix",
    "read_matrix",
    "read_table",
    "write_table",
]

if TYPE_CHECKING:
    from engine.formats.matrix import Matrix, read_matrix
    from engine.formats.remarks import InputWarning
    from engine.formats.table import Table, read_table
    from engine.formats.typed import parse_matrix
    from engine.formats.writer import write_table
else:
    # Names load on first use, so that `engine.formats.atomic` can be had without NumPy.
    _MODULES = {
        "InputWarning": "remarks",
        "Matrix": "matrix",
        "Table": "table",
        "read_table": "table",
        "parse_matrix": "typed",
        "read_matrix": "matrix",
        "write_table": "writer",
    }

    def __getattr__(name):
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__():
        return __all__
