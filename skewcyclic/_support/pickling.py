"""Pickles hold a public class name, a format number and a definition, and never a cache."""

import abc
import importlib
from typing import Any, Self

from .naming import PACKAGE, is_our_module, stored_as

FORMAT = 5


@stored_as("_restore")
def restore(name: str, version: int, *definition: Any) -> "Defined":
    """Rebuild a pickled object."""
    if version > FORMAT:
        raise ValueError(
            f"This {name} was pickled in format {version}, and this release reads formats up to {FORMAT}. "
            "Upgrade skewcyclic."
        )
    kind: type[Defined] = getattr(importlib.import_module(PACKAGE), name)
    return kind._from_definition(*definition)  # noqa: SLF001


class Defined(abc.ABC):
    """A public class whose objects are pickled by their definition."""

    @abc.abstractmethod
    def _definition(self) -> tuple[Any, ...]:
        """All that the object is made from. Pickles and checkpoints store this, so a change needs a new format."""

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        return cls(*definition)

    def __reduce__(self) -> tuple[Any, ...]:
        kind = type(self)
        if is_our_module(kind.__module__):
            return restore, (kind.__name__, FORMAT, *self._definition())
        return kind._from_definition, self._definition()  # a user's subclass  # noqa: SLF001


def definition_of(value: Defined) -> tuple[Any, ...]:
    return value._definition()  # noqa: SLF001
