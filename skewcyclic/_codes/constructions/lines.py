"""How a code was made, in words."""

from collections.abc import Iterable

from ..._spaces.base import CodeSpace, designed_distance
from ..._support.naming import stored_as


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
