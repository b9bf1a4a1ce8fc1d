"""The disk cache of compiled kernels.

Numba's own cache has two faults here. It notices a change to the kernel's file, but not to a helper in another file.
And all signatures of a function share one index of numbered files, so two processes that compile at once can file one
signature's code under the other's name. Both go away when the name of a file says all that its content depends on.
"""

import contextlib
import hashlib
import importlib.resources
import types
from typing import Any

import numba
from numba.core.caching import FunctionCache


def _digest_of_sources() -> str | None:
    """One hash of every file in this package. None if it is installed without its sources."""
    folder = importlib.resources.files(__package__)
    sources = sorted((file.name, file.read_bytes()) for file in folder.iterdir() if file.name.endswith(".py"))
    return hashlib.sha256(repr(sources).encode()).hexdigest() if sources else None


_SOURCES = _digest_of_sources()


class KernelCache:
    """What a Numba dispatcher asks of its cache. Each set of sources, signature and processor has files of its own."""

    cache_path = None

    def __init__(self, function: Any) -> None:
        self._function = function

    def _entry(self, arguments: Any, codegen: Any) -> FunctionCache | None:
        """Numba's cache for a copy of the function, whose name ends in a hash of the key. None if there can be none."""
        if _SOURCES is None:
            return None
        key = repr((_SOURCES, numba.__version__, [str(kind) for kind in arguments], codegen.magic_tuple()))
        renamed = types.FunctionType(self._function.__code__, self._function.__globals__)
        renamed.__qualname__ = f"{self._function.__name__}_{hashlib.sha256(key.encode()).hexdigest()[:20]}"
        try:
            return FunctionCache(renamed)
        except RuntimeError:  # neither the install nor the user's cache folder can be written
            return None

    def load_overload(self, arguments: Any, context: Any) -> object:
        entry = self._entry(arguments, context.codegen())
        if entry is None:
            return None
        try:
            return entry.load_overload(arguments, context)
        except Exception:  # a damaged pickle can raise anything, and compiling again mends it
            return None

    def save_overload(self, arguments: Any, compiled: Any) -> None:
        entry = self._entry(arguments, compiled.codegen)
        if entry is not None:
            with contextlib.suppress(OSError):  # a full disk costs the next process time, and no more
                entry.flush()  # saving reads the index, which may be damaged
                entry.save_overload(arguments, compiled)
