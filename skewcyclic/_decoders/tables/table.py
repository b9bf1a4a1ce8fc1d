"""The public decoder by a table of coset leaders.

References:
    The manual of GAP's package GUAVA, under SyndromeTable.
"""

from typing import Any, Self

import numpy as np

from ..._algebra.rings.arrays import RingArray
from ..._metrics.symbol_weights import SymbolMetric, symbol_metric_of
from ..._spaces.alphabets import Word
from ..._spaces.base import coset_count
from ..._support import checks
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import MAX_BYTES, LimitError, check_bytes, rounded
from ..._support.naming import public
from ..._support.text.display import text_table
from ..base import AnyCode, Decodable, HardDecoder, public_class, space_of
from ..guarantee import Guarantee
from .in_metric import MetricTable
from .leaders import MOST_ENTRIES, entry_count, largest_radius, largest_weight, leader_rows, table_bytes
from .syndrome_table import SyndromeTable

_BYTES_OF_A_CELL = 64


def _aligned(words: Any) -> list[str]:
    """A line for each word, in which every symbol is as wide as the widest."""
    if isinstance(words, RingArray):
        cells: Any = words.tolist()
    else:
        cells = np.asarray(words).astype(str).tolist()
    width = max((len(cell) for row in cells for cell in row), default=0)
    return [" ".join(cell.rjust(width) for cell in row) for row in cells]


@public
class SyndromeDecoder(HardDecoder[AnyCode]):
    """Decoding by a table of coset leaders of least weight, which is built on first use.

    Args:
        code: A code over a ring or a field. For a `MetricCode`, all weights and radii are those of its metric.
        radius: Words farther than this from the code are failures. None decodes every word to a
            nearest codeword. Past t a nearest codeword need not be the one that was sent.
        max_bytes: The most memory that the table may take.

    Raises:
        LimitError: If the table is over `max_bytes`. The message names a radius that fits.

    References:
        The manual of GAP's package GUAVA, under SyndromeTable.

    Examples:
        >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1")).gray_image(2)
        >>> decoder = sc.SyndromeDecoder(code)
        >>> decoder.radius, decoder.covering_radius, decoder.coset_weights[:5]
        (1, 4, [1, 32, 358, 336, 2])
    """

    _has_radius_t = False
    _other_metrics = (SymbolMetric,)

    def __init__(self, code: AnyCode, radius: int | None = None, *, max_bytes: int = MAX_BYTES) -> None:
        super().__init__(code)
        space = space_of(code)
        self._radius = checks.optional_integer(radius, "radius", 0, largest_weight(space))
        self._max_bytes = checks.integer(max_bytes, "max_bytes", 0)
        depth = largest_weight(space) if self._radius is None else self._radius
        if depth and space.alphabet.is_field:
            space.field.refuse_large("SyndromeDecoder")
        entries = entry_count(space, depth)
        what = f"A table of {rounded(entries)} coset leaders"
        advice = f"Use radius={largest_radius(space, self._max_bytes)} or less, or see what code.decoder chooses"
        check_bytes(what, table_bytes(space, entries), self._max_bytes, f"{advice}, or raise 'max_bytes'.")
        if entries > MOST_ENTRIES:
            raise LimitError(f"{what} is over the limit of 2^31. {advice}.")
        kind = MetricTable if symbol_metric_of(space) else SyndromeTable
        self._table = kind(space, depth, max_bytes=self._max_bytes)

    @classmethod
    def _around(cls, code: Any, corrector: SyndromeTable) -> Self:
        decoder = cls(code, corrector.radius, max_bytes=corrector.code.max_bytes)
        decoder._table, decoder._has_radius_t = corrector, not isinstance(corrector, MetricTable)
        return decoder

    @property
    def _guarantee(self) -> Guarantee:
        metric = f" in the {self._table.metric.title} metric" if isinstance(self._table, MetricTable) else ""
        if self._radius is None:
            return Guarantee(self._table, f"complete{metric}", reaches_t=True)
        return Guarantee(self._table, f"radius {self._radius}{metric}", self._has_radius_t)

    @property
    def radius(self) -> int:
        """The number of errors up to which it finds a nearest codeword.

        Returns:
            The radius that was asked for. That of a complete decoder is t, the most that it is sure to correct.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.SyndromeDecoder(golay, 1).radius, sc.SyndromeDecoder(golay).radius
            (1, 2)
        """
        return self._table.t if self._radius is None else self._radius

    @property
    def coset_weights(self) -> list[int]:
        """The weights of the coset leaders in the table. These are the errors that it corrects.

        Returns:
            The counts for the weights from 0 to the largest of any word, which in the Hamming metric is n.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.SyndromeDecoder(golay).coset_weights[:4]
            [1, 22, 220, 0]
        """
        weights = self._table.leaders.weights
        return weights + [0] * (largest_weight(self._table.code) + 1 - len(weights))

    @property
    def leaders(self: "SyndromeDecoder[Decodable[Word]]") -> Word:
        """The coset leaders in the table, which are the errors that it corrects. `code.syndrome` gives their syndromes.

        Returns:
            Read-only words of shape (number of leaders, n), in the order of their weight. The first is zero.

        Raises:
            LimitError: If they are over `max_bytes`.

        Examples:
            >>> print(sc.SyndromeDecoder(sc.LinearCode([[1, 1, 1]], field=2)).leaders)
            [[0 0 0]
             [1 0 0]
             [0 1 0]
             [0 0 1]]
        """
        return space_of(self.code).alphabet.write(self._leader_rows[...], (len(self._leader_rows),))

    @lazy
    def _leader_rows(self) -> Array:
        code, leaders = self._table.code, self._table.leaders
        count = sum(leaders.weights)
        size = count * code.width * code.scalars.dtype.itemsize
        check_bytes(
            f"The array of {rounded(count)} coset leaders", size, self._max_bytes, "Use table(), or raise 'max_bytes'."
        )
        return frozen(leader_rows(code, leaders, count))

    def table(self, max_rows: int = 256) -> str:
        """The syndromes and their coset leaders as text, in the order of `leaders`. A syndrome is `word @ H.T`.

        Args:
            max_rows: The most leaders to show. A last line says how many are left out.

        Returns:
            A header, and one line for each leader.

        Examples:
            >>> print(sc.SyndromeDecoder(sc.LinearCode([[1, 1, 1]], field=2)).table())
            syndrome  leader  weight
            0 0       0 0 0        0
            1 0       1 0 0        1
            0 1       0 1 0        1
            1 1       0 0 1        1
        """
        code, leaders = self._table.code, self._table.leaders
        total = sum(leaders.weights)
        count = min(checks.count(max_rows, "max_rows"), total)
        check_bytes(f"A text of {count:,} leaders", _BYTES_OF_A_CELL * count * code.n, MAX_BYTES, "Lower 'max_rows'.")
        rows = leader_rows(code, leaders, count)
        words = code.alphabet.write(rows, (count,))
        weights = np.searchsorted(np.cumsum(leaders.weights), np.arange(count), "right").tolist()
        columns = _aligned(self.code.syndrome(words)), _aligned(words), weights
        text = text_table([("syndrome", "leader", "weight"), *zip(*columns, strict=True)], left=(0, 1))
        return text if count == total else f"{text}\n… and {total - count:,} more"

    @property
    def covering_radius(self) -> int:
        """The largest distance of any word from the code.

        Returns:
            The weight of the heaviest coset leader.

        Raises:
            ValueError: If the table lacks a coset, since its radius is too small.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.SyndromeDecoder(golay).covering_radius
            2
        """
        if sum(self._table.leaders.weights) < coset_count(self._table.code):
            raise ValueError(f"The covering radius is over {self._radius}. Use SyndromeDecoder(code, radius=None).")
        return len(self._table.leaders.weights) - 1

    def _definition(self) -> tuple[Any, ...]:
        return self.code, self._radius, self._max_bytes

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, radius, max_bytes = definition
        return cls(code, radius, max_bytes=max_bytes)

    def __repr__(self) -> str:
        return f"SyndromeDecoder({self.code!r}, radius={self._radius})"


public_class.register(SyndromeTable, lambda corrector: SyndromeDecoder)
