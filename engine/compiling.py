"""Numba kernels that are cached, release the GIL, and say when they are being compiled.

Importing Numba takes a moment, so a module of kernels is itself imported on first use.
"""

import warnings
from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit
from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., Any])


class CompileNotice(UserWarning):
    """A kernel is not in Numba's cache yet, so this call is slower than later ones will be."""


def kernel(function: _Function) -> _Function:
    return cast(_Function, njit(cache=True, nogil=True, error_model="numpy")(function))


class _Announcer(event.Listener):
    announced = False

    def on_start(self, started: Any) -> None:
        ours = started.data["dispatcher"].py_func.__module__.startswith("engine.")
        if ours and not self.announced:
            self.announced = True
            warnings.warn(
                "First use: compiling to machine code takes a few seconds, once.",
                CompileNotice,
                stacklevel=1,
            )

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())  # type: ignore[no-untyped-call]
