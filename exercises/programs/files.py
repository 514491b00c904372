"""The reader's file."""

import time
from collections.abc import Iterator
from importlib.util import decode_source
from pathlib import Path

from engine.errors import InputError

_LARGEST_BYTES = 200_000
_POLL_SECONDS = 0.2


def write_starter(starter: str, path: Path) -> None:
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(starter)
    except FileExistsError:
        raise InputError(
            f"{path} exists already, and was left as it is. Choose another name."
        ) from None
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot write {path}: {getattr(error, 'strerror', error)}. Choose another place."
        ) from None


def read_source(path: Path) -> str:
    try:
        if not path.is_file() or path.stat().st_size > _LARGEST_BYTES:
            raise InputError(
                f"{path} is not a Python file. `mrf exercise start` writes one to begin with."
            )
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    try:
        # PowerShell's redirection writes UTF-16, which Python itself would refuse.
        return (
            content.decode("utf-16")
            if content[:2] in (b"\xff\xfe", b"\xfe\xff")
            else decode_source(content)
        )
    except (SyntaxError, UnicodeDecodeError):
        raise InputError(f"{path} is not UTF-8 text. Save it again as UTF-8.") from None


def each_saving(path: Path) -> Iterator[str]:
    """The source now, and again whenever it has changed."""
    yield (last := read_source(path))
    seen = last
    while True:
        time.sleep(_POLL_SECONDS)
        try:
            source = read_source(path)
        except InputError:
            continue  # many editors remove the file for a moment as they save
        # Seen twice, it is not half written.
        if source == seen != last:
            yield (last := source)
        seen = source
