"""What both kinds of code answer: the calls of `galois.BCH`, distances and weights."""

import math
import warnings
from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np

from .._algebra import linalg
from .._algebra.words import Alphabet
from .._decoders.base import HardDecoder, Output
from .._decoders.choice import choose_decoder
from .._decoders.protocol import Bounds, Stages
from .._decoders.survey import survey
from .._decoders.syndrome import SyndromeDecoder
from .._support import checks, draws
from .._support.alerts import warn
from .._support.checks import Array, Seed, Shape, storage
from .._support.lazy import lazy
from .._support.limits import MAX_WORDS, LimitError, check_bytes
from .._support.parallel import Stop, slices, worker_count
from .._support.pickling import Defined
from .._weights import distribution
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort


@dataclass(frozen=True, eq=False)
class DistanceBounds(Defined):
    """Proven bounds lower ≤ d ≤ upper, and a codeword of weight `upper`. The zero code has the word None."""

    lower: int
    upper: int
    word: Any

    def _definition(self) -> tuple[Any, ...]:
        return self.lower, self.upper, self.word


class Code(Defined):
    """The base of `SkewCyclicCode` and `LinearCode`. Codes are immutable and may be shared among threads.

    Words run from the highest degree down, and every method takes any number of leading batch axes.
    `==`, `<=`, `+` (the sum), `&` (the intersection) and `in` treat a code as its set of words.
    """

    _alphabet: Alphabet
    _n: int
    _max_bytes: int
    _weights: tuple[int, ...] | None = None
    _radius_is_checked = False

    @property
    def n(self) -> int:
        """The number of symbols in a word."""
        return self._n

    @property
    def k(self) -> int:
        """The number of symbols in a message."""
        raise NotImplementedError

    @property
    def dimension(self) -> int:
        """The dimension over F_p."""
        raise NotImplementedError

    @property
    def size(self) -> int:
        """The number of codewords."""
        return int(self._alphabet.p**self.dimension)

    @property
    def rate(self) -> float:
        """The share of a word that is information."""
        return self.dimension / (self._n * self._alphabet.block)

    @property
    def is_self_orthogonal(self) -> bool:
        """Whether it lies in its dual."""
        return self <= self.dual()

    @property
    def is_self_dual(self) -> bool:
        """Whether it equals its dual."""
        return self.is_self_orthogonal and self.rate == 0.5

    @property
    def is_lcd(self) -> bool:
        """Whether it meets its dual in the zero word alone."""
        return (self + self.dual()).rate == 1

    def dual(self) -> Self:
        """The words whose inner product with every codeword is zero."""
        raise NotImplementedError

    def random_messages(self, shape: Shape = (), seed: Seed = None) -> Any:
        """Uniformly random messages, of shape (*shape, k)."""
        batch, (p, block) = checks.shape_of(shape), (self._alphabet.p, self._alphabet.block)
        rows = draws.uniform(checks.generator(seed), p, (math.prod(batch), self.k * block))
        rows[:, self._unused_digits()] = 0
        return self._alphabet.write(rows, batch)

    def encode(self, message: Any, output: Literal["codeword", "parity"] = "codeword") -> Any:
        """`message @ G`, for messages of shape (..., k). With output="parity", only the other n − k symbols."""
        parity = checks.choice(output, "output", ("codeword", "parity")) == "parity"
        rows, batch = self._alphabet.read(message, "message", self.k)
        if rows[:, self._unused_digits()].any():
            raise ValueError(
                f"Argument 'message' must have its last {2 * self.k - self.dimension} symbols in F_p, with no part "
                "in u, since this code is not free. See code.type and code.random_messages()."
            )
        words = self._encode(rows)
        return self._alphabet.write(self._parity(words) if parity else words, batch)

    def syndrome(self, codeword: Any) -> Any:
        """`codeword @ H.T`, which is zero exactly for codewords."""
        rows, batch = self._alphabet.read(codeword, "codeword", self._n)
        return self._alphabet.write(self._syndrome_map(rows), batch)

    def detect(self, codeword: Any) -> Any:
        """True for each word that is no codeword. One word gives a bool."""
        rows, batch = self._alphabet.read(codeword, "codeword", self._n)
        wrong = np.empty(len(rows), bool)
        for part in slices(len(rows), rows.shape[1]):
            wrong[part] = (self._encode(self._messages(rows[part])) != rows[part]).any(axis=1)
        return wrong.reshape(batch) if batch else bool(wrong[0])

    @property
    def decoder(self) -> HardDecoder:
        """The decoder of `decode`. It has the radius t wherever that is within reach, and depends on the code alone."""
        if isinstance(self._decoder, str):
            raise LimitError(self._decoder)
        return self._decoder

    @lazy
    def _decoder(self) -> HardDecoder | str:
        try:
            return choose_decoder(self)
        except LimitError as refusal:
            return str(refusal)

    def decode(self, codeword: Any, erasures: Any = None, output: Output = "message", errors: bool = False) -> Any:
        """Correct up to `decoder.radius` errors in words of shape (..., n), and return the messages.

        That radius is t wherever t is within reach. If it is less, or is not known to be t, the first call warns.

        Args:
            codeword: The received words. They are not changed.
            erasures: A boolean mask of their shape, True where a symbol is lost. With the radius t, v errors and
                e erasures are corrected if 2v + e < d. Erasures alone are filled whenever the solution is unique.
            output: "message" or "codeword".
            errors: Also return the number of corrected errors in each word, erasures not counted.
                It is −1 for a failure, and then that word comes back uncorrected.
        """
        if erasures is None or not isinstance(self._decoder, str):
            return decoder_for_results(self).decode(codeword, erasures, output, errors)
        decoded, counts = self._eraser.decode(codeword, erasures, output, errors=True)
        if np.any(counts < 0):
            warnings.warn(f"Erasures were filled, but no errors were corrected. {self._decoder}", stacklevel=2)
        return (decoded, counts) if checks.flag(errors, "errors") else decoded

    @lazy
    def _eraser(self) -> HardDecoder:
        return SyndromeDecoder(self, 0)

    @property
    def d(self) -> int:
        """The minimum distance, as by `minimum_distance()`. That of the zero code is n + 1."""
        return self.minimum_distance()

    @property
    def t(self) -> int:
        """The number of errors that the code can correct, (d − 1) // 2."""
        return (self.d - 1) // 2

    def minimum_distance(self, *, workers: int | None = None, max_words: float = MAX_WORDS) -> int:
        """The exact minimum Hamming distance. It is computed once, and after Ctrl-C it goes on where it was.

        Args:
            workers: The number of threads. None means every core.
            max_words: Work past that of enumerating this many words is refused. `math.inf` allows any.
        """
        self._distance.run(Effort(worker_count(workers), checks.real(max_words, "max_words", 0)))
        return int(self._distance.upper)

    def distance_bounds(self, timeout: float | None = 10, *, workers: int | None = None) -> DistanceBounds:
        """The bounds on d that `timeout` seconds prove. A second call goes on from the first."""
        effort = Effort(worker_count(workers), math.inf, Stop(timeout))
        search = self._distance
        search.run(effort)
        lower, word = search.lower, search.word
        if word is None:
            return DistanceBounds(lower, lower, None)
        row = np.zeros((self._n, self._alphabet.block), storage(self._alphabet.p))
        row[:, -1] = word  # over R, u times a word of the torsion code
        return DistanceBounds(lower, int(np.count_nonzero(word)), self._alphabet.write(row.reshape(1, -1), ()))

    def weight_distribution(self, *, workers: int | None = None, max_words: float = MAX_WORDS) -> list[int]:
        """How many codewords have the Hamming weight 0, 1, …, n. The arguments are those of `minimum_distance`."""
        effort = Effort(worker_count(workers), checks.real(max_words, "max_words", 0))
        if self._weights is None:
            shape = self.dimension, self._n, self._alphabet.p, self._alphabet.block
            self._weights = tuple(distribution.weight_counts(self._basis, self._checks, *shape, effort))
        return list(self._weights)

    def __contains__(self, word: Any) -> bool:
        wrong = self.detect(word)
        if not isinstance(wrong, bool):
            raise ValueError(f"'in' takes one word, not a batch of shape {wrong.shape}. Use code.detect(words).")
        return not wrong

    def __add__(self, other: Self) -> Self:
        raise NotImplementedError

    def __and__(self, other: Self) -> Self:
        self._check_partner(other)
        return (self.dual() + other.dual()).dual()

    def __le__(self, other: Self) -> bool:
        return (self + other).dimension == other.dimension

    def __lt__(self, other: Self) -> bool:
        return self <= other and self.dimension < other.dimension

    def _check_partner(self, other: object) -> None:
        if not isinstance(other, Code):
            raise TypeError(f"A code can be combined with a code, not with {checks.describe(other)}.")
        if self._setting() != other._setting():
            error = ValueError if self._setting()[0] == other._setting()[0] else TypeError
            raise error(f"The codes must have one length and one alphabet, unlike {self!r} and {other!r}.")

    def _check_matrix(self, name: str, rows: int) -> None:
        size = rows * self._n * self._alphabet.block * storage(self._alphabet.p).itemsize
        check_bytes(f"The {rows:,} × {self._n:,} {name}", size, self._max_bytes, "Raise the code's 'max_bytes'.")

    def _setting(self) -> tuple[object, int]:
        """The space that it lies in, and the length."""
        raise NotImplementedError

    def _unused_digits(self) -> slice:
        """The coordinates of a message that must be zero."""
        return slice(0)

    def _encode(self, messages: Array) -> Array:
        raise NotImplementedError

    def _parity(self, words: Array) -> Array:
        raise NotImplementedError

    def _messages(self, words: Array) -> Array:
        raise NotImplementedError

    def _basis(self) -> Array:
        raise NotImplementedError

    def _checks(self) -> Array:
        raise NotImplementedError

    def _cyclic_generator(self) -> Array | None:
        return None

    def _stages(self) -> Stages | None:
        return None

    @lazy
    def _syndrome_map(self) -> linalg.LinearMap:
        raise NotImplementedError

    def _new_distance_search(self) -> DistanceSearch:
        raise NotImplementedError

    @lazy
    def _distance(self) -> DistanceSearch:
        """The search that the user's calls share and advance. No choice may rest on how far it is."""
        return self._new_distance_search()

    @lazy
    def _bounds(self) -> Bounds:
        return survey(self)


def decoder_for_results(code: Code) -> HardDecoder:
    """`code.decoder`, for a user who named no decoder. The first time, it warns if the radius may be below t."""
    decoder = code.decoder
    if not code._radius_is_checked:
        if shortfall := decoder._shortfall():
            warn(
                f"{code!r} is decoded by {type(decoder).__name__} with {shortfall}. So its error rates may be higher "
                "than the code allows. To accept that, use code.decoder in place of the code. To try for t, which "
                "can take long, use InformationSetDecoder(code)."
            )
        code._radius_is_checked = True
    return decoder


def not_systematic() -> ValueError:
    return ValueError("Argument 'output' may be 'parity' only for a systematic code.")
