"""The private names and paths that are in the files of earlier releases.

Their pickles name the file of a function or a class, and their checkpoints hash it. `released_files.csv` lists those
files, and what each defined. It never changes: what is stored today names the package alone, as `naming.py` explains.
"""

import csv
import functools
import importlib.abc
import importlib.machinery
import importlib.resources
import re
import sys
import types

from .naming import PACKAGE

# The pickles of format 1 name these files too.
_FILES_OF_FORMAT_1 = ("_algebra.ring_array", "_decoders.bch")
# The methods that `Code` inherited from a private class.
_INHERITED_BY_CODE = {
    "Derivable": ("shorten", "puncture", "extend", "interleave"),
    "Comparable": ("automorphism_group", "equivalence", "is_equivalent"),
}


@functools.cache
def _released_files() -> dict[str, dict[str, str]]:
    """For each name, the row with its file in each release. The path is empty if a release did not have that file."""
    lines = (importlib.resources.files(__package__) / "released_files.csv").read_text().splitlines()
    return {name: row for row in csv.DictReader(lines) for name in row["names"].split()}


def released_name(qualified_name: str) -> str:
    """The `__qualname__` that one of our functions or classes had when it was released."""
    owner, dot, member = qualified_name.partition(".")
    for base, methods in _INHERITED_BY_CODE.items():
        if owner == "Code" and member in methods:
            return f"{base}.{member}"
    return f"{owner[1:]}{dot}{member}" if owner.startswith("_") and owner[1:] in _released_files() else qualified_name


def path_in_fingerprints(qualified_name: str) -> str:
    """The module that a fingerprint hashes for one of our functions: its file in c34592d, or else the package."""
    row = _released_files().get(released_name(qualified_name).partition(".")[0])
    return f"{PACKAGE}.{row['in_c34592d']}" if row and row["in_c34592d"] else PACKAGE


def with_released_names(text: str) -> str:
    """A `repr` in which our classes, functions and methods are written as the release 8da713c wrote them."""

    def of_class(match: re.Match[str]) -> str:
        row = _released_files().get(match[1])
        return f"<class '{PACKAGE}.{row['in_8da713c']}.{match[1]}'>" if row else match[0]

    text = re.sub(rf"<class '{PACKAGE}\.(\w+)'>", of_class, text)
    return re.sub(r"<(function|bound method) (\w+\.\w+)", lambda match: f"<{match[1]} {released_name(match[2])}", text)


def _find_released(name: str) -> object:
    """What a name in a released file stands for today."""
    if name not in _released_files():
        raise AttributeError(name)
    package = sys.modules[PACKAGE]
    if name in _INHERITED_BY_CODE:
        return package.Code
    return getattr(package, name if name in package.__all__ else f"_{name}")


class ReleasedFiles(importlib.abc.Loader):
    """The last finder of `sys.meta_path`. It stands in for a released file or folder that no longer exists."""

    def find_spec(self, name: str, path: object, target: object = None) -> importlib.machinery.ModuleSpec | None:
        package, _, wanted = name.partition(".")
        if package != PACKAGE:
            return None
        files = [row[release] for row in _released_files().values() for release in ("in_8da713c", "in_c34592d")]
        if not any(f"{file}.".startswith(f"{wanted}.") for file in (*files, *_FILES_OF_FORMAT_1)):
            return None
        return importlib.machinery.ModuleSpec(name, self, is_package=True)

    def exec_module(self, module: types.ModuleType) -> None:
        vars(module)["__getattr__"] = _find_released
