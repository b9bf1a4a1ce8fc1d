"""What every metric but Hamming's has."""

import abc
from dataclasses import dataclass
from typing import Any, ClassVar

from .._spaces.alphabets import Alphabet
from .._spaces.base import CodeSpace, Structure
from .._support.checks import Array


@dataclass(frozen=True, eq=False)
class Metric(Structure, abc.ABC):
    """A metric on words of n symbols. As a structure of a code, it says that the code is judged and decoded in it."""

    name: ClassVar[str]
    alphabet: Alphabet
    n: int

    @property
    def title(self) -> str:
        """The name within a sentence."""
        return "Lee" if self.name == "lee" else self.name

    @property
    def options(self) -> dict[str, Any]:
        """The keyword arguments with which `with_metric` gives this metric."""
        return {}

    @property
    def key(self) -> tuple[Any, ...]:
        """A value that is equal for equal metrics on one alphabet."""
        return (self.name,)

    @property
    @abc.abstractmethod
    def largest_weight(self) -> int: ...

    @abc.abstractmethod
    def weights(self, rows: Array) -> Array:
        """The weight of each row of coordinates."""


def metric_of(code: CodeSpace) -> Metric | None:
    """The metric of a code. None for Hamming's."""
    return code.find(Metric)  # type: ignore[type-abstract]
