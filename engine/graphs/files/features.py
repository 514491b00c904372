"""What every map file comes down to: outlines with attributes, one of which is the id."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from engine.errors import InputError
from engine.formats.ids import loose, repeated
from engine.formats.remarks import counted, quoted, remark, shown
from engine.graphs.contiguity import Contiguity
from engine.graphs.graph import Graph
from engine.graphs.regions import Region

_NAME = r"(name|nome|nombre|nm)\b.*|.* name"
# In order of preference. Fields that only count the rows come last.
_ID_FIELDS = (
    r"id",
    r"geoid\d*|fips|geocod.*|cod(e|igo|area)?\b.*|cd .*|iso.*|.* code",
    _NAME,
    r".*id",
)


@dataclass(frozen=True)
class Feature:
    region: Region
    fields: Mapping[str, str]


def field_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = "" if value is None else str(value).encode(errors="replace").decode()
    return unicodedata.normalize("NFC", text).strip()


def check_outlines(source: str, *, kept: int, skipped: int) -> None:
    if not kept:
        raise InputError(
            f"{source} holds no polygons, and contiguity needs areas. For points or lines, "
            "give the neighbours as an edge list or a .gal file."
        )
    if skipped:
        remark(f"{source}: left out {counted(skipped, 'feature')} with no polygon.")


def map_graph(
    features: Sequence[Feature], source: str, *, contiguity: Contiguity, id_field: str | None
) -> Graph:
    fields = list(dict.fromkeys(name for feature in features for name in feature.fields))

    def column(name: str) -> list[str]:
        return [feature.fields.get(name, "") for feature in features]

    if id_field is None:
        likely = (name for kind in _ID_FIELDS for name in fields if re.fullmatch(kind, loose(name)))
        id_field = next((n for n in likely if all(column(n)) and not repeated(column(n))), None)
        if id_field is None or loose(id_field) != "id":
            chosen = f"the field {shown(id_field)}" if id_field else "the numbers 1, 2, 3 in order"
            others = [name for name in fields if name != id_field]
            choice = f" Other fields: {quoted(others, limit=10)}." if others else ""
            remark(f"{source}: the ids are {chosen}.{choice}")
    else:
        id_field = _find_field(id_field, fields, source)
    ids = column(id_field) if id_field else [str(n) for n in range(1, len(features) + 1)]
    if "" in ids:
        raise InputError(
            f"{source}: region {ids.index('') + 1} has nothing in the field {id_field!r}. "
            "Fill it in, or choose another field for the ids."
        )
    if split := repeated(ids):
        remark(f"{source}: features with the same id were made one region: {quoted(split)}.")
    parts: dict[str, list[Region]] = {}
    for site, feature in zip(ids, features, strict=True):
        parts.setdefault(site, []).append(feature.region)
    name_field = next((name for name in fields if re.fullmatch(_NAME, loose(name))), None)
    names = dict(zip(ids, column(name_field), strict=True)) if name_field else None
    return Graph.from_regions(
        [_merged(regions) for regions in parts.values()],
        contiguity=contiguity,
        ids=parts,
        names=[name or site for site, name in names.items()] if names else None,
    )


def _find_field(wanted: str, fields: list[str], source: str) -> str:
    fits = [wanted] if wanted in fields else [f for f in fields if loose(f) == loose(wanted)]
    if len(fits) != 1:
        remedy = f"Choose from {quoted(fields, limit=20)}" if fields else "It has no fields at all"
        raise InputError(f"{source} has no field {shown(wanted)}. {remedy}.")
    return fits[0]


def _merged(regions: list[Region]) -> Region:
    if len(regions) == 1:
        return regions[0]
    return Region(polygon for region in regions for polygon in region.polygons)
