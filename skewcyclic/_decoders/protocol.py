"""All that a decoder knows of a code."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from .._algebra.words import Alphabet
from .._support import checks
from .._support.checks import Array
from .._weights.distance import DistanceSearch


class Bounds(NamedTuple):
    """Proven bounds on the distance d, and so on t = (d − 1) // 2."""

    lower: int
    upper: int

    @property
    def least_t(self) -> int:
        return (self.lower - 1) // 2

    @property
    def most_t(self) -> int:
        return (self.upper - 1) // 2

    @property
    def settle_t(self) -> bool:
        return self.least_t == self.most_t


class Linear(Protocol):
    """A linear code over F_p whose coordinates come in blocks. Matrices and words are plain rows."""

    _alphabet: Alphabet
    _max_bytes: int

    @property
    def n(self) -> int: ...

    @property
    def k(self) -> int: ...

    @property
    def dimension(self) -> int: ...

    @property
    def t(self) -> int: ...

    @property
    def _bounds(self) -> Bounds:
        """The result of `survey`, which is kept."""

    def _new_distance_search(self) -> DistanceSearch: ...

    def _basis(self) -> Array: ...

    def _checks(self) -> Array:
        """Independent rows to which exactly the codewords are orthogonal."""

    def _encode(self, messages: Array) -> Array: ...

    def _messages(self, words: Array) -> Array: ...

    def _cyclic_generator(self) -> Array | None: ...

    def _stages(self) -> "Stages | None": ...


class Stages(NamedTuple):
    residue: Linear
    torsion: Linear
    # For words a of the residue code, some b with a + ub in the code. None if b = 0 will do.
    lift: Callable[[Array], Array] | None


def check_code(code: Linear) -> Linear:
    if not hasattr(code, "_alphabet") or isinstance(code, type):
        raise TypeError(
            f"Argument 'code' must be a SkewCyclicCode or a LinearCode, not {checks.describe(code)}. "
            "For a code of galois, use LinearCode(code.G)."
        )
    return code
