"""Replace a file all at once, or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.errors import InputError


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
        if target.exists() and not target.is_file():
            kind = "a folder" if target.is_dir() else "not an ordinary file"
            raise InputError(f"Cannot write {path}: it is {kind}. Give the name of a file.")
        if not target.parent.is_dir():
            raise InputError(
                f"Cannot write {path}: the folder {Path(path).parent} does not exist. "
                "Create it, or choose another place."
            )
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
