"""GeoJSON: a collection of features with polygons."""

import json
from typing import Any

from engine.errors import InputError
from engine.graphs.files.features import Feature, check_outlines, field_text
from engine.graphs.regions import Region


def parse(text: str, source: str) -> list[Feature]:
    entries = _entries(_document(text, source), source)
    features = []
    for number, entry in enumerate(entries, 1):
        try:
            if polygons := _polygons(entry.get("geometry", entry)):
                features.append(Feature(Region(polygons), _fields(entry)))
        except (AttributeError, KeyError, TypeError, InputError, RecursionError) as error:
            raise InputError(
                f"{source}: feature {number} is not a valid polygon with properties. "
                "Repair it in a GIS program, or export the map again."
            ) from error
    check_outlines(source, kept=len(features), skipped=len(entries) - len(features))
    return features


def _document(text: str, source: str) -> Any:
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{source}, line {error.lineno}, column {error.colno}: not valid JSON "
            f"({error.msg.lower()}). Export or download the map again."
        ) from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source} is not valid GeoJSON. Export the map again.") from error


def _entries(document: Any, source: str) -> list[Any]:
    if isinstance(document, dict):
        if document.get("type") == "Topology":
            raise InputError(f"{source} is TopoJSON. Convert it to GeoJSON or a shapefile.")
        single = [document] if document.get("type") == "Feature" else None
        document = document.get("features", document.get("geometries", single))
    if not isinstance(document, list):
        raise InputError(f"{source} is JSON but has no list of features. Export it as GeoJSON.")
    return document


def _polygons(geometry: Any) -> list[Any]:
    kind = geometry["type"] if geometry else None
    if kind == "GeometryCollection":
        return [polygon for part in geometry["geometries"] for polygon in _polygons(part)]
    if kind == "MultiPolygon":
        return [polygon for polygon in geometry["coordinates"] if polygon]
    return [geometry["coordinates"]] if kind == "Polygon" and geometry["coordinates"] else []


def _fields(entry: Any) -> dict[str, str]:
    fields = {name: field_text(value) for name, value in (entry.get("properties") or {}).items()}
    if "id" in entry:
        # GeoPandas and QGIS put the row's number here, which must not outrank a real code.
        own = field_text(entry["id"])
        counts_rows = own.isdecimal() or "id" in fields
        fields.setdefault("feature_id" if counts_rows else "id", own)
    return fields
