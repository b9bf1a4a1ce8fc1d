"""What a code has in every metric: a decoder, and bounds on its distance."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Generic, Literal, Self, overload

from .._algebra.rings.arrays import ArrayLike
from .._decoders.base import Decodable, ErrorCounts, HardDecoder, Mask, Output
from .._decoders.default import DecoderChoice
from .._spaces.alphabets import Word
from .._support import checks
from .._support.lazy import lazy
from .._support.naming import public, stored_as
from .._support.pickling import Defined
from .block import BlockCode


@public
@dataclass(frozen=True, eq=False)
class DistanceBounds(Defined, Generic[Word]):
    """Proven bounds on a minimum distance, from `distance_bounds`.

    Attributes:
        lower: d is at least this.
        upper: d is at most this.
        word: A codeword of the weight `upper`. For a `QuantumCode` it is an error (X | Z) on that many qudits. It is
            None for the zero code, and for a long code if the time ended before any word was met. `upper` is then
            1 more than the largest weight, which in the Hamming metric is n.

    Examples:
        >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
        >>> bounds = golay.distance_bounds()
        >>> bounds.lower, bounds.upper, sc.hamming_weight(bounds.word)
        (5, 5, 5)
    """

    lower: int
    upper: int
    word: Word | None

    def _definition(self) -> tuple[Any, ...]:
        return self.lower, self.upper, self.word


@stored_as("Code")
class CodeWithMetric(BlockCode[Word], Decodable[Word]):
    """The base of `Code`, which has the Hamming metric, and of `MetricCode`."""

    @property
    def decoder(self) -> HardDecoder[Self]:
        """The decoder that `decode` uses. The choice depends on the code alone.

        Returns:
            A `SyndromeDecoder`, `BerlekampMasseyDecoder`, `TwoStageDecoder`, `InformationSetDecoder`,
                `InheritedDecoder`, `WelchBerlekampDecoder` or `RankSearchDecoder`. Its radius is t, unless that is too
                costly to find or to reach.

        Raises:
            LimitError: If no decoder is sure to correct an error within the limits.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> type(golay.decoder).__name__, golay.decoder.radius
            ('SyndromeDecoder', 2)
        """
        return self._choice.decoder()

    @overload
    def decode(
        self, codeword: ArrayLike, erasures: Mask = None, output: Output = "message", errors: Literal[False] = False
    ) -> Word: ...
    @overload
    def decode(
        self, codeword: ArrayLike, erasures: Mask = None, output: Output = "message", *, errors: Literal[True]
    ) -> tuple[Word, ErrorCounts]: ...
    @overload
    def decode(
        self, codeword: ArrayLike, erasures: Mask, output: Output, errors: Literal[True]
    ) -> tuple[Word, ErrorCounts]: ...
    @overload
    def decode(
        self, codeword: ArrayLike, erasures: Mask = None, output: Output = "message", *, return_errors: Literal[True]
    ) -> tuple[Word, ErrorCounts]: ...
    @overload
    def decode(
        self,
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output = "message",
        errors: bool = False,
        *,
        return_errors: bool = False,
    ) -> Word | tuple[Word, ErrorCounts]: ...
    def decode(
        self,
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output = "message",
        errors: bool = False,
        *,
        return_errors: bool = False,
    ) -> Word | tuple[Word, ErrorCounts]:
        """Correct up to `decoder.radius` errors in words of shape (..., n).

        That radius is mostly t. If it is less, or is not known to be t, the first call warns. For a `MetricCode`,
        the radius and the numbers of errors are weights in its metric.

        Args:
            codeword: The received words. They are not changed. `BCH` and `ReedSolomon` take short ones too.
            erasures: A boolean mask of their shape, True where a symbol is lost. With the radius t, v errors and
                e erasures are corrected if 2v + e < d. Erasures alone are filled whenever the solution is unique.
                In the Lee and the homogeneous metric, v plus the mean weight of e symbols may be up to t. Over Z_4 that
                is v + e.
            output: "message" or "codeword".
            errors: Also return the number of corrected errors in each word, erasures not counted.
                It is −1 for a failure, and then that word comes back uncorrected.
            return_errors: The name of `errors` in galois 0.5. Either one asks for the counts.

        Returns:
            The messages or the codewords. With `errors=True`, a pair of those and the counts.

        Raises:
            ValueError: If a word has another length, or a number that is no symbol.
            LimitError: If the code has no decoder, and no erasures are given.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> print(*code.decode([1, 0, 1, 2], errors=True))
            [1 0] 1
            >>> print(code.decode([0, 0, 1, 1], erasures=[True, True, False, False]))
            [1 0]
        """
        # The default skips the check, whose time shows in a call for one word.
        if return_errors is not False and checks.flag(return_errors, "return_errors"):
            errors = True
        return self._decode(codeword, erasures, output, errors)

    def _decode(
        self, codeword: ArrayLike, erasures: Mask, output: Output, errors: bool
    ) -> Word | tuple[Word, ErrorCounts]:
        if erasures is not None and not self._choice.exists:
            return self._choice.fill_erasures(codeword, erasures, output, errors)
        return self._choice.decoder_with_warning().decode(codeword, erasures, output, errors)

    @lazy
    def _choice(self) -> DecoderChoice[Word]:
        return DecoderChoice(self)


def decoder_choice(code: CodeWithMetric) -> DecoderChoice:
    return code._choice  # noqa: SLF001
