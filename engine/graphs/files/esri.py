"""ESRI shapefiles, loose or in a zip archive."""

import codecs
import io
import os
import warnings
import zipfile
import zlib
from itertools import pairwise
from pathlib import Path, PurePosixPath

from engine.errors import InputError
from engine.formats.remarks import quoted, remark
from engine.formats.text import MAX_FILE_BYTES, FilePath, read_bytes
from engine.graphs.files.features import Feature, check_outlines, field_text
from engine.graphs.regions import Region

_PARTS = (".shp", ".dbf", ".cpg")
_SHP_MARK = b"\x00\x00\x27\x0a"


def read(path: FilePath) -> list[Feature]:
    source = str(path)
    parts = _archived_parts(path) if Path(path).suffix.lower() == ".zip" else _loose_parts(path)
    if not parts[".shp"].startswith(_SHP_MARK):
        raise _damaged(source)
    if ".dbf" not in parts:
        remark(f"{source} has no .dbf file beside it, which is where its ids would be.")
    features, total = _features(parts, source)
    check_outlines(source, kept=len(features), skipped=total - len(features))
    return features


def _loose_parts(path: FilePath) -> dict[str, bytes]:
    file = Path(os.path.expanduser(path))  # noqa: PTH111
    given = file.suffix.lower()
    parts = {given if given in (*_PARTS, ".shx", ".prj") else ".shp": read_bytes(path)}
    for suffix in _PARTS:
        for sibling in (file.with_suffix(suffix), file.with_suffix(suffix.upper())):
            if suffix not in parts and sibling.is_file():
                parts[suffix] = read_bytes(sibling)
    if ".shp" not in parts:
        raise InputError(f"{path} has no .shp file beside it. Copy all of the shapefile's parts.")
    return parts


def _archived_parts(path: FilePath) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(read_bytes(path))) as archive:
            members = {m.filename.lower(): m for m in archive.infolist()}
            maps = [n for n in members if n.endswith(".shp") and PurePosixPath(n).name[0] != "."]
            if len(maps) != 1:
                raise InputError(
                    f"{path} holds {quoted(maps) or 'no shapefile'}. "
                    "Unpack it and give the name of one file."
                )
            found = {part: m for part in _PARTS if (m := members.get(maps[0][:-4] + part))}
            if any(member.file_size > MAX_FILE_BYTES for member in found.values()):
                raise InputError(
                    f"{path} unpacks to more than {MAX_FILE_BYTES // 2**20} MB. Simplify the map."
                )
            return {part: archive.read(member) for part, member in found.items()}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(f"Cannot unpack {path}. Download it again, or unpack it first.") from error


def _features(parts: dict[str, bytes], source: str) -> tuple[list[Feature], int]:
    import shapefile

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # Given streams rather than a name, pyshp never looks for files or URLs by itself.
            shapes = list(shapefile.Reader(shp=io.BytesIO(parts[".shp"])).iterShapes())
            records = _records(parts) if ".dbf" in parts else [{}] * len(shapes)
            features = []
            for shape, record in zip(shapes, records, strict=True):
                if record is not None and shape and shape.shapeTypeName.startswith("POLYGON"):
                    bounds = pairwise([*shape.parts, len(shape.points)])
                    rings = [shape.points[start:stop] for start, stop in bounds]
                    features.append(
                        Feature(Region(shapefile.organize_polygon_rings(rings)), record)
                    )
    # pyshp lets the errors of a damaged file through as they come, of whatever class.
    except Exception as error:
        raise _damaged(source) from error
    return features, len(shapes)


def _records(parts: dict[str, bytes]) -> list[dict[str, str] | None]:
    """A record for each shape, and None for one that was deleted."""
    import shapefile

    def decoded(encoding: str, errors: str) -> list[dict[str, str] | None]:
        table = shapefile.Reader(
            dbf=io.BytesIO(parts[".dbf"]), encoding=encoding, encodingErrors=errors
        )
        return [
            None if row is None else {k: field_text(v) for k, v in row.as_dict().items()}
            for row in table.iterRecords(deleted_as_None=True)
        ]

    try:
        return decoded(_declared_encoding(parts.get(".cpg", b"")), "strict")
    except (UnicodeError, shapefile.ShapefileException):
        return decoded("cp1252", "replace")


def _declared_encoding(cpg: bytes) -> str:
    name = cpg.decode("ascii", errors="ignore").strip().removeprefix("ANSI ")
    try:
        return codecs.lookup(f"cp{name}" if name.isdecimal() else name).name
    except (LookupError, ValueError):
        return "utf-8"


def _damaged(source: str) -> InputError:
    return InputError(
        f"{source} is damaged, or its .shp and .dbf files do not belong together. "
        "Export or download the shapefile again."
    )
