"""Replace a file all at once, or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.errors import InputError


def check_writable(path: str | os.PathLike[str]) -> None:
    """Catch the usual slips in a destination, without touching it."""
    target = os.path.realpath(os.path.expanduser(path))  # noqa: PTH111
    # Unlike Path's, these tests never raise, even for an overlong name or a closed folder.
    if os.path.exists(target) and not os.path.isfile(target):  # noqa: PTH110, PTH113
        kind = "a folder" if Path(target).is_dir() else "not an ordinary file"
        raise InputError(f"Cannot write {path}: it is {kind}. Give the name of a file.")
    if not os.path.isdir(Path(target).parent):  # noqa: PTH112
        raise InputError(
            f"Cannot write {path}: the folder {Path(path).parent} does not exist. "
            "Create it, or choose another place."
        )


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a temporary path with the same suffix, which becomes `path` if the block succeeds.

    Example::

        with replacing("notes.txt") as draft:
            draft.write_text("finished")
    """
    # Following a symbolic link keeps the link and replaces the file behind it.
    target = Path(os.path.realpath(os.path.expanduser(path)))  # noqa: PTH111
    draft = target.parent / f".{target.stem[:40]}-{os.urandom(6).hex()}{Path(path).suffix}"
    try:
        check_writable(path)
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {(error.strerror or str(error)).lower()}. "
            "Close any program that has it open, or choose another place."
        ) from error
    finally:
        with suppress(OSError):
            draft.unlink()
