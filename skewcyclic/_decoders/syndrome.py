"""Decoding by a table of coset leaders."""

from typing import Any, Self

from .._support import checks
from .._support.lazy import lazy
from .._support.limits import MAX_BYTES, LimitError, check_bytes, rounded
from .base import HardDecoder
from .table import Table, entry_count, largest_radius, table_bytes


class SyndromeDecoder(HardDecoder):
    """Decoding by a table of coset leaders of least weight, which is built on first use.

    Args:
        code: A `SkewCyclicCode` or a `LinearCode`.
        radius: Words farther than this from the code are failures. None decodes every word to a
            nearest codeword. Past t a nearest codeword need not be the one that was sent.
        max_bytes: The most memory that the table may take.

    Examples:
        >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1")).gray_image(2)
        >>> decoder = sc.SyndromeDecoder(code)
        >>> decoder.radius, decoder.covering_radius, decoder.coset_weights[:5]
        (1, 4, [1, 32, 358, 336, 2])
    """

    _has_radius_t = False

    def __init__(self, code: Any, radius: int | None = None, *, max_bytes: int = MAX_BYTES) -> None:
        super().__init__(code)
        self._radius = checks.optional_integer(radius, "radius", 0, code.n)
        self._max_bytes = checks.integer(max_bytes, "max_bytes", 0)
        entries = entry_count(code, self._depth)
        what = f"A table of {rounded(entries)} coset leaders"
        fits = largest_radius(code, self._max_bytes)
        advice = f"Use radius={fits} or less, or see what code.decoder chooses"
        check_bytes(what, table_bytes(code, entries), self._max_bytes, f"{advice}, or raise 'max_bytes'.")
        if entries >= 2**31:
            raise LimitError(f"{what} is over the limit of 2^31. {advice}.")

    @classmethod
    def _around(cls, table: Table) -> Self:
        """The decoder of a table whose radius is t."""
        decoder = cls(table.code, table.radius, max_bytes=table.code._max_bytes)
        decoder._has_radius_t = True
        vars(decoder)["_corrector"] = table
        return decoder

    @property
    def _depth(self) -> int:
        return self._code.n if self._radius is None else self._radius

    @lazy
    def _corrector(self) -> Table:  # type: ignore[override]
        return Table(self._code, self._depth)

    @property
    def radius(self) -> int:
        """The radius that was asked for. That of a complete decoder is t, the most that it is sure to correct."""
        return self._corrector.t if self._radius is None else self._radius

    @property
    def _summary(self) -> str:
        return f"{type(self).__name__}, complete" if self._radius is None else super()._summary

    def _shortfall(self) -> str:
        return "" if self._radius is None or self._has_radius_t else super()._shortfall()

    def _sure_radius(self) -> int:
        return self._corrector.t

    @property
    def coset_weights(self) -> list[int]:
        """How many leaders in the table have weight 0, 1, …, n. These are the errors that it corrects."""
        weights = self._corrector.weights
        return weights + [0] * (self._code.n + 1 - len(weights))

    @property
    def covering_radius(self) -> int:
        """The largest distance of any word from the code. It needs a table with every coset."""
        table = self._corrector
        if sum(table.weights) < table.p**table.redundancy:
            raise ValueError(f"The covering radius is over {self._radius}. Use SyndromeDecoder(code, radius=None).")
        return len(table.weights) - 1

    def _definition(self) -> tuple[Any, ...]:
        return self._code, self._radius, self._max_bytes

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, radius, max_bytes = definition
        return cls(code, radius, max_bytes=max_bytes)

    def __repr__(self) -> str:
        return f"SyndromeDecoder({self._code!r}, radius={self._radius})"
