"""How a code came from other codes. Its pickle, its `construction` and the start of its distance all follow from that.

A construction is one file anywhere in `_codes`, with a subclass of `Origin` and a function that makes the code.
"""

import abc
import functools
import importlib
import pkgutil
from collections.abc import Callable
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ..._spaces.base import CodeSpace
from ..._support.checks import Array

# The class of the code that an origin gives.
Made = TypeVar("Made", covariant=True)


class KnownDistance(NamedTuple):
    """A lower bound on a distance, and nonzero words of the code's `distance_reduction`."""

    lower: int
    words: list[Array]


class Origin(abc.ABC, Generic[Made]):
    """A code that is given by its own matrix or polynomials has none.

    Attributes:
        name: What pickles call this kind of origin. It cannot change after a release.
    """

    name: ClassVar[str]

    @abc.abstractmethod
    def arguments(self) -> tuple[Any, ...]:
        """What pickles hold beside the name: public objects and plain values. A change needs a new format."""

    @staticmethod
    @abc.abstractmethod
    def rebuild(*arguments: Any) -> Made:
        """The code whose origin has these `arguments`."""

    @abc.abstractmethod
    def lines(self, code: CodeSpace) -> list[str]:
        """The `construction` of the code."""

    def known_distance(self, code: CodeSpace) -> KnownDistance:
        """What follows for the code from all that is known so far of the codes behind it."""
        return KnownDistance(1, [])

    def of_stage(self, stage: Callable[[Any], Any], space: CodeSpace) -> "Origin[Any] | None":
        """For a code over R, the origin of its residue or torsion code. `stage` gives that code for any other."""
        return None

    def code_of_same_distance(self) -> Made | None:
        """A code behind it whose search for the distance serves this one as it is."""
        return None


@functools.cache
def origin_named(name: str) -> type[Origin[Any]]:
    """The subclass of `Origin` that a pickle names. Its file may not be imported yet."""
    folder = importlib.import_module("...", __name__)
    for file in pkgutil.walk_packages(folder.__path__, f"{folder.__name__}."):
        importlib.import_module(file.name)
    for kind in Origin.__subclasses__():
        if kind.name == name:
            return kind
    raise ValueError(f"This release has no construction called {name!r}. Upgrade skewcyclic.")
