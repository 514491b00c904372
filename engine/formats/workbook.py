"""The cells of an Excel or OpenDocument workbook, as text."""

import io
import unicodedata
import zipfile

from engine.errors import InputError
from engine.formats.remarks import quoted, remark, shown
from engine.formats.text import MAX_FILE_BYTES

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def workbook_rows(data: bytes, source: str) -> list[tuple[int, list[str]]]:
    """The numbered rows of the first sheet that holds more than a note."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(_ZIP):
            _check_unpacked_size(data, source)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [workbook.get_sheet_by_name(name) for name in workbook.sheet_names]
    except (CalamineError, zipfile.BadZipFile, NotImplementedError, UnicodeError, OSError) as error:
        raise InputError(
            f"{source} is not a workbook that can be read: it may be damaged, locked by a "
            "password, or an archive. Save the sheet again as xlsx or CSV."
        ) from error
    filled = [sheet for sheet in sheets if sheet.start is not None]
    if not filled:
        return []
    chosen = next((sheet for sheet in filled if min(sheet.width, sheet.height) > 1), filled[0])
    if others := [sheet.name for sheet in filled if sheet is not chosen]:
        remark(
            f"{source}: read the sheet {shown(chosen.name)} and not {quoted(others)}. "
            "To use another, move it to the front."
        )
    first_line = (chosen.start or (0, 0))[0] + 1
    return [
        (line, [_text(cell) for cell in cells])
        for line, cells in enumerate(chosen.to_python(), first_line)
    ]


def _check_unpacked_size(data: bytes, source: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
            raise InputError(
                f"{source} unpacks to more than {MAX_FILE_BYTES // 2**20} MB. "
                "Save the sheet that you need as CSV."
            )


def _text(cell: object) -> str:
    # A workbook stores the id 37009 as 37009.0.
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    return unicodedata.normalize("NFC", str(cell)).strip()
