"""The one place where a file's bytes become text."""

import codecs
import os
import re
import unicodedata
from pathlib import Path

from engine.errors import InputError
from engine.formats.remarks import remark

FilePath = str | os.PathLike[str]

MAX_FILE_BYTES = 256 * 2**20

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f]")


def read_bytes(path: FilePath) -> bytes:
    """Read a whole file, or a pipe, of bounded size."""
    file = Path(os.path.expanduser(path))  # noqa: PTH111  (Path.expanduser raises on "~draft.csv")
    try:
        if file.is_dir():
            raise InputError(f"{path} is a folder. Give the name of a file inside it.")
        with file.open("rb") as stream:
            too_large = file.stat().st_size > MAX_FILE_BYTES
            data = b"" if too_large else stream.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"There is no file {path}. Check its name and its folder.") from None
    except OSError as error:
        raise InputError(
            f"Cannot read {path}: {(error.strerror or str(error)).lower()}. "
            "Check its name and its permissions."
        ) from error
    if too_large or len(data) > MAX_FILE_BYTES:
        raise InputError(
            f"{path} is larger than the limit of {MAX_FILE_BYTES // 2**20} MB. "
            "Save a copy with only the part that you need."
        )
    return data


def read_text(path: FilePath) -> str:
    return decode(read_bytes(path), str(path))


def decode(data: bytes, source: str) -> str:
    """Give composed Unicode with plain newlines, whatever program saved the bytes."""
    text = _characters(data, source).rstrip("\x1a\x00")
    if _CONTROL.search(text):
        raise _not_text(source)
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    if not text or text.isspace():
        raise InputError(f"{source} is empty. Check that it was saved, or choose another file.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _characters(data: bytes, source: str) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    try:
        return data.decode(encoding or _unmarked_utf16(data) or "utf-8")
    except UnicodeDecodeError:
        if encoding or b"\x00" in data:
            raise _not_text(source) from None
    text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    if not _CONTROL.search(text.rstrip("\x1a")):
        remark(
            f"{source} is not UTF-8, so it was read as Windows-1252. "
            "If names look wrong, save it as UTF-8."
        )
    return text


def _unmarked_utf16(data: bytes) -> str | None:
    """In mostly Latin text, every other byte of UTF-16 is zero."""
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return encoding
    return None


def _not_text(source: str) -> InputError:
    return InputError(
        f"{source} is not a text file, or is damaged. "
        "Unpack it if it is compressed, or save it again as UTF-8 text such as CSV."
    )
