"""Turn whatever a person gives as a graph into one."""

import os
import re
from difflib import get_close_matches
from itertools import pairwise
from pathlib import Path
from typing import cast

from engine.errors import InputError
from engine.formats.remarks import remark, shown
from engine.formats.text import FilePath
from engine.graphs.bundled import bundled_graph, bundled_names
from engine.graphs.contiguity import Contiguity, check_contiguity
from engine.graphs.files import read_graph
from engine.graphs.files.links import in_natural_order
from engine.graphs.generated import band, complete, lattice
from engine.graphs.graph import Graph
from engine.graphs.lattices import Boundary
from engine.graphs.sparse import check_size

_N = r"([0-9]{1,18})"
_LATTICE = rf"{_N}[x×*]{_N}(?::{_N})?"
# What follows each name's colon, and how to ask for it.
_FORMS = {
    "grid": (_LATTICE, "grid:ROWSxCOLUMNS, like grid:10x10, or grid:10x10:2 for order 2"),
    "cylinder": (_LATTICE, "cylinder:ROWSxCOLUMNS, like cylinder:10x10, with an optional :ORDER"),
    "torus": (_LATTICE, "torus:ROWSxCOLUMNS, like torus:64x64, with an optional :ORDER"),
    "path": (_N, "path:SITES, like path:10"),
    "ring": (_N, "ring:SITES, like ring:10"),
    "band": (rf"{_N}:{_N}", "band:SITES:NEIGHBOURS, like band:500:4"),
    "complete": (_N, "complete:SITES, like complete:5"),
    "edges": (r"\w+(?:-\w+)*(?:,\w+(?:-\w+)*)*", "edges:A-B,B-C, like edges:1-2,2-3,4"),
}


def load_graph(
    argument: FilePath,
    *,
    contiguity: Contiguity | None = None,
    symmetrize: bool = False,
    id_field: str | None = None,
    format: str | None = None,
) -> Graph:
    """A generated form such as `torus:64x64`, a bundled name such as `us48`, or a file.

    The options are those of `read_graph`, and concern files only.

    >>> load_graph("us48").neighbours("FL")
    ('AL', 'GA')
    """
    if contiguity is not None:
        check_contiguity(contiguity)
    graph = _named_graph(argument.strip()) if isinstance(argument, str) else None
    if graph is None:
        return read_graph(
            argument, contiguity=contiguity, symmetrize=symmetrize, id_field=id_field, format=format
        )
    if contiguity is not None:
        remark(f"{argument} has its own neighbours, so {contiguity} contiguity was not applied.")
    return graph


def _named_graph(text: str) -> Graph | None:
    kind, colon, rest = text.partition(":")
    kind = kind.strip().lower()
    if colon and kind in _FORMS:
        return _generated(kind, "".join(rest.split()))
    if text.lower() in bundled_names():
        return bundled_graph(text.lower())
    if os.path.lexists(text) or Path(text).suffix or re.search(r"[\\/]", text):
        return None
    if kind in _FORMS:
        return _generated(kind, "")
    close = get_close_matches(kind, [*bundled_names(), *_FORMS], n=1)
    raise InputError(
        f"{shown(text)} is not a file, a bundled graph or a generated form. "
        + (f"Did you mean {close[0]}{colon}{rest[:30]}? " if close else "")
        + f"The bundled graphs are {', '.join(bundled_names())}. The forms are grid:RxC, "
        "cylinder:RxC, torus:RxC, path:N, ring:N, band:N:V, complete:N and edges:1-2,2-3."
    )


def _generated(kind: str, rest: str) -> Graph:
    pattern, usage = _FORMS[kind]
    match = re.fullmatch(pattern, rest, re.IGNORECASE)
    if not match:
        raise InputError(f"Cannot read the graph {shown(f'{kind}:{rest}')}. Write {usage}.")
    if kind == "edges":
        return _typed_edges(rest)
    first, *others = (int(number) for number in match.groups() if number)
    if kind == "complete":
        return complete(first)
    if kind == "band":
        graph = band(first, others[0])
        if others[0] % 2:
            remark(
                f"A band has as many neighbours on each side, so {others[0]} acts as "
                f"{others[0] - 1}. For all {first - 1} others, use complete:{first}."
            )
        return graph
    if kind in ("path", "ring"):
        check_size(f"{kind}:{first}", sites=first)
        return lattice(1, first, boundary="grid" if kind == "path" else "cylinder")
    columns, order = (*others, 1)[:2]
    return lattice(first, columns, boundary=cast(Boundary, kind), order=order)


def _typed_edges(text: str) -> Graph:
    walks = [walk.split("-") for walk in text.split(",")]
    ids = in_natural_order(site for walk in walks for site in walk)
    return Graph.from_edges((edge for walk in walks for edge in pairwise(walk)), ids=ids)
