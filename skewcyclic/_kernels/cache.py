"""The disk cache of compiled kernels.

Numba's own cache has two faults here. It notices a change to the kernel's file, but not to a helper in another file.
And all signatures of a function share one index of numbered files, so two processes that compile at once can file one
signature's code under the other's name. Both go away when the name of a file says all that its content depends on.

Numba also runs whatever machine code a file holds, and damaged code crashes the process. So each file has a checksum.

It rests on `numba.core.caching`, which is private. Whatever fails here only means that a kernel is compiled again.
"""

import contextlib
import hashlib
import importlib.resources
import pickle
import types
from collections.abc import Iterator
from importlib.resources.abc import Traversable
from typing import Any

import numba


def _sources_in(folder: Traversable) -> Iterator[tuple[str, bytes]]:
    """The path and the content of each Python file, at any depth."""
    for item in folder.iterdir():
        if item.name.endswith(".py"):
            yield item.name, item.read_bytes()
        elif item.is_dir() and item.name != "__pycache__":
            yield from ((f"{item.name}/{name}", content) for name, content in _sources_in(item))


def _digest_of_sources() -> str | None:
    """One hash of every file in this package. None if it is installed without its sources."""
    sources = sorted(_sources_in(importlib.resources.files(__package__)))
    return hashlib.sha256(repr(sources).encode()).hexdigest() if sources else None


_SOURCES = _digest_of_sources()


class _CheckedFiles:
    """Numba's files for one function, in which the compiled code is stored with its SHA-256."""

    def __init__(self, files: Any) -> None:
        self._files = files

    def flush(self) -> None:
        self._files.flush()

    def save(self, key: object, compiled: object) -> None:
        from numba.core.serialize import dumps

        content = dumps(compiled)
        self._files.save(key, (hashlib.sha256(content).digest(), content))

    def load(self, key: object) -> object:
        """The compiled code, or None if it is missing or damaged."""
        stored = self._files.load(key)
        if stored is None:
            return None
        checksum, content = stored
        return pickle.loads(content) if hashlib.sha256(content).digest() == checksum else None


class KernelCache:
    """What a Numba dispatcher asks of its cache. Each set of sources, signature and processor has files of its own."""

    cache_path = None

    def __init__(self, function: Any) -> None:
        self._function = function

    def _entry(self, arguments: Any, codegen: Any) -> object:
        """Numba's cache for a copy of the function, whose name ends in a hash of the key."""
        from numba.core.caching import FunctionCache

        key = repr((_SOURCES, numba.__version__, [str(kind) for kind in arguments], codegen.magic_tuple()))
        renamed = types.FunctionType(self._function.__code__, self._function.__globals__)
        renamed.__qualname__ = f"{self._function.__name__}_{hashlib.sha256(key.encode()).hexdigest()[:20]}"
        entry = FunctionCache(renamed)
        entry._cache_file = _CheckedFiles(entry._cache_file)  # noqa: SLF001
        return entry

    def load_overload(self, arguments: Any, context: Any) -> object:
        if _SOURCES is not None:
            # No folder may be writable, a damaged pickle can raise anything, and another Numba may differ.
            with contextlib.suppress(Exception):
                entry: Any = self._entry(arguments, context.codegen())
                return entry.load_overload(arguments, context)
        return None

    def save_overload(self, arguments: Any, compiled: Any) -> None:
        if _SOURCES is not None:
            with contextlib.suppress(Exception):  # the same, or a full disk
                entry: Any = self._entry(arguments, compiled.codegen)
                entry.flush()  # saving reads the index, which may be damaged
                entry.save_overload(arguments, compiled)
