"""The call that every decoder answers."""

import math
from collections.abc import Callable
from typing import Any, Literal, Self, TypeAlias

import numpy as np

from .._support import checks
from .._support.checks import Array, storage
from .._support.parallel import progress, slices
from .._support.pickling import Defined
from .corrector import Corrector
from .protocol import Linear, check_code
from .survey import most_errors

Output: TypeAlias = Literal["message", "codeword"]


def erasure_mask(erasures: Any) -> Array:
    mask = checks.plain_array(erasures, "erasures")
    if mask.dtype != bool and mask.size:
        raise TypeError(
            f"Argument 'erasures' must be a mask of booleans, True where a symbol is lost, not of {mask.dtype}."
        )
    return mask.astype(bool, copy=False)


def mask_rows(mask: Array, batch: tuple[int, ...], n: int) -> Array:
    if mask.shape not in ((n,), (*batch, n)):
        raise ValueError(f"Argument 'erasures' must have the shape of the words, {(*batch, n)}, not {mask.shape}.")
    return np.broadcast_to(mask, (*batch, n)).reshape(math.prod(batch), n)


class Decoder(Defined):
    def __init__(self, code: Any) -> None:
        self._code: Linear = check_code(code)

    @property
    def code(self) -> Any:
        """The code that it decodes."""
        return self._code

    @property
    def _summary(self) -> str:
        """Its kind and its reach. Two decoders of one code with one summary give the same words."""
        return type(self).__name__

    def _collect(
        self,
        correct: Callable[[slice], tuple[Array, Array]],
        batch: tuple[int, ...],
        words_at_once: int,
        output: Output,
        errors: bool,
    ) -> Any:
        """Run `correct`, which gives words and counts, on parts of a batch, and shape the result."""
        code, alphabet, total = self._code, self._code._alphabet, math.prod(batch)
        whole = checks.choice(output, "output", ("message", "codeword")) == "codeword"
        result = np.empty((total, (code.n if whole else code.k) * alphabet.block), storage(alphabet.p))
        counts = np.empty(total if checks.flag(errors, "errors") else 0, np.int64)
        with progress("Decoding", total, "words", total > words_at_once) as advance:
            for part in slices(total, 1, words_at_once):
                words, found = correct(part)
                result[part] = words if whole else code._messages(words)
                if errors:
                    counts[part] = found
                advance(len(words))
        decoded = alphabet.write(result, batch)
        return (decoded, counts.reshape(batch) if batch else int(counts[0])) if errors else decoded


class HardDecoder(Decoder):
    """A decoder of hard decisions."""

    _corrector: Corrector

    @property
    def radius(self) -> int:
        """The number of errors up to which it finds a nearest codeword."""
        return self._corrector.radius

    @property
    def _summary(self) -> str:
        return f"{type(self).__name__}, radius {self.radius}"

    def _shortfall(self) -> str:
        """A few words on how the radius stands to t. Empty if it is known to reach t."""
        if self.radius >= most_errors(self._code):
            return ""
        bounds = self._code._bounds
        if self.radius >= bounds.most_t:
            return ""
        if bounds.settle_t:
            return f"radius {self.radius}, below t = {bounds.least_t}"
        if self.radius < bounds.least_t:
            return f"radius {self.radius}, below t >= {bounds.least_t}"
        return f"radius {self.radius}, t may be up to {bounds.most_t}"

    def _sure_radius(self) -> int:
        """The number of errors up to which it gives the codeword that was sent."""
        return self.radius

    def decode(self, codeword: Any, erasures: Any = None, output: Output = "message", errors: bool = False) -> Any:
        """Correct received words of shape (..., n), and return their messages or the codewords.

        Args:
            codeword: The received words. They are not changed.
            erasures: A boolean mask of their shape, True where a symbol is lost.
            output: "message" or "codeword".
            errors: Also return the number of corrected errors in each word, erasures not counted.
                It is −1 for a failure, and then that word comes back uncorrected.
        """
        code, corrector = self._code, self._corrector
        mask = None if erasures is None else erasure_mask(erasures)
        rows, batch = code._alphabet.read(codeword, "codeword", code.n, mask)
        erased = None if mask is None else mask_rows(mask, batch, code.n)

        def correct(part: slice) -> tuple[Array, Array]:
            words = np.array(rows[part], order="C")
            return words, corrector.correct(words, None if erased is None else erased[part])

        at_once = max(2**18 // rows.shape[1], min(256, 2**20 // rows.shape[1]))
        return self._collect(correct, batch, at_once, output, errors)


class DesignedDecoder(HardDecoder):
    """A decoder whose reach follows from the structure of the code."""

    @property
    def designed_distance(self) -> int:
        """It corrects v errors and e erasures if 2v + e is less than this."""
        return self._corrector.distance

    @property
    def _summary(self) -> str:
        return f"{type(self).__name__}, designed distance {self.designed_distance}"

    @classmethod
    def _around(cls, corrector: Corrector) -> Self:
        decoder = object.__new__(cls)
        decoder._code, decoder._corrector = corrector.code, corrector
        return decoder

    def _definition(self) -> tuple[Any, ...]:
        return (self._code,)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._code!r})"
