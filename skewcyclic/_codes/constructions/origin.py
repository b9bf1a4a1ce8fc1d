"""How a code came from other codes. Its pickle, its `construction` and the start of its distance all follow from that.

A construction is one file anywhere in `_codes`. Its function makes the code with an `Origin`, and `rebuilds` marks it.
"""

import importlib
import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from ..._spaces.base import CodeSpace, designed_distance
from ..._support.checks import Array
from ..._support.naming import stored_as

Builder = TypeVar("Builder", bound=Callable[..., Any])

_builders: dict[str, Callable[..., Any]] = {}


class KnownDistance(NamedTuple):
    """A lower bound on a distance, and nonzero words of the code's `distance_reduction`."""

    lower: int
    words: list[Array]


@dataclass(frozen=True, eq=False)
class Origin:
    """The construction that made a code. A code that is given by its own matrix or polynomials has none.

    Attributes:
        name: What pickles call the construction. It cannot change after a release.
        arguments: What pickles hold beside the name: public objects and plain values. A change needs a new format.
        lines: Gives the `construction` of the code.
        known_distance: Gives what follows for the code from all that is known so far of the codes behind it.
        of_stage: For a code over R, gives the origin of its residue or torsion code. It gets the method that takes any
            code to that stage, and the space of this code's stage.
        of_same_distance: A code behind this one, whose search for the distance serves both.
        factors: Codes behind this one, whose distances multiply to its own. Their searches take the place of its.
    """

    name: str
    arguments: tuple[Any, ...]
    lines: Callable[[], list[str]]
    known_distance: Callable[[], KnownDistance] = lambda: KnownDistance(1, [])
    of_stage: Callable[[Callable[[Any], Any], CodeSpace], "Origin | None"] = lambda stage, space: None
    of_same_distance: Any = None
    factors: tuple[Any, ...] = ()


def rebuilds(name: str) -> Callable[[Builder], Builder]:
    """Mark the function that makes a code again from the `arguments` of an origin with this name."""

    def mark(builder: Builder) -> Builder:
        _builders[name] = builder
        return builder

    return mark


def builder_named(name: str) -> Callable[..., Any]:
    """The function that rebuilds the construction which a pickle names. Its file may not be imported yet."""
    if name not in _builders:
        folder = importlib.import_module("...", __name__)
        for file in pkgutil.walk_packages(folder.__path__, f"{folder.__name__}."):
            importlib.import_module(file.name)
    if name not in _builders:
        raise ValueError(f"This release has no construction called {name!r}. Upgrade skewcyclic.")
    return _builders[name]


@stored_as("_Lines")
class Lines(tuple[str, ...]):
    """A tuple of lines, which `print` shows one below the other."""

    def __str__(self) -> str:
        return "\n".join(self)


def parameters_text(code: CodeSpace) -> str:
    """The text [n, k, >=d]. Over R, the number of symbols in a message stands for the dimension."""
    return f"[{code.n}, {code.k}, >={designed_distance(code)}]"


def indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]
