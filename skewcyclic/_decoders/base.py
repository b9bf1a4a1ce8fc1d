"""The call that every public decoder answers.

`Decoder.decode` only checks a user's words, turns them into plain rows and cuts them into parts. `Corrector.correct`
does the work on each part. A single word may take the fast path of `_compiled/fast_path.py` instead.
`code.decode` is this same call, on the decoder that `default.py` chose for the code.
"""

from __future__ import annotations

import abc
import functools
import itertools
import math
from collections.abc import Callable
from typing import Any, Generic, Literal, NamedTuple, Self, TypeAlias, get_args, overload

import numpy as np
import numpy.typing as npt
from typing_extensions import TypeVar

from .._algebra.rings.arrays import ArrayLike
from .._compiled.encoding import compiled_message_reader
from .._compiled.fast_path import FastPath, Pipeline
from .._kernels.before_compiling import before_compiling
from .._kernels.one_word.binding import DECLINED
from .._metrics.base import Metric, metric_of
from .._spaces.alphabets import Word
from .._spaces.base import CodeSpace
from .._support import checks
from .._support.arrays import copy_rows
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.naming import stored_as
from .._support.pickling import Defined
from .._support.running.parallel import FIRST_WORDS, in_parts
from .corrector import Corrector
from .guarantee import Guarantee
from .packed import PackedDecoding
from .preparing import compile_for_field, rehearse

Output: TypeAlias = Literal["message", "codeword"]
Packed: TypeAlias = bytes | bytearray | memoryview | npt.ArrayLike
Mask: TypeAlias = npt.ArrayLike | None
# One word gives an int, and a batch an array of its shape.
ErrorCounts: TypeAlias = int | Array

# Long words come in larger parts, up to a limit, to share the work of a call.
_FEW_WORDS = 256
_MOST_COORDINATES_AT_ONCE = 2**20


class Decodable(Defined, Generic[Word]):
    """A public code, as far as a decoder needs it."""

    _space: CodeSpace[Word]

    @property
    @abc.abstractmethod
    def d(self) -> int: ...

    @abc.abstractmethod
    def syndrome(self, codeword: ArrayLike) -> Word: ...

    @property
    @abc.abstractmethod
    def decoder(self) -> HardDecoder: ...

    @abc.abstractmethod
    def _prepare_encoding(self) -> None:
        """Build and compile what `encode` and `detect` need."""


def space_of(code: Decodable[Word]) -> CodeSpace[Word]:
    """What a code hands down to the algorithms."""
    return code._space  # noqa: SLF001


AnyCode = TypeVar("AnyCode", bound=Decodable[Any], covariant=True, default=Any)


def erasure_mask(erasures: npt.ArrayLike) -> Array:
    """A user's mask, with the byte 1 for True. Kernels add these bytes up, and a view of flags may hold others."""
    if type(erasures) is np.ndarray and erasures.dtype.kind == "b":
        return erasures.view(np.uint8).astype(bool)
    mask = checks.plain_array(erasures, "erasures")
    if mask.dtype != bool and mask.size:
        raise TypeError(
            f"Argument 'erasures' must be a mask of booleans, True where a symbol is lost, not of {mask.dtype}."
        )
    return erasure_mask(mask.astype(bool, copy=False))


def mask_rows(mask: Array, batch: tuple[int, ...], n: int) -> Array:
    if mask.shape not in ((n,), (*batch, n)):
        raise ValueError(f"Argument 'erasures' must have the shape of the words, {(*batch, n)}, not {mask.shape}.")
    return np.broadcast_to(mask, (*batch, n)).reshape(math.prod(batch), n)


class Job(NamedTuple):
    """The checked input of one call."""

    shape: tuple[int, ...]  # of the batch
    words_at_once: int
    cost: float  # about the nanoseconds for one word
    correct: Callable[[slice], tuple[Array, Array]]  # gives the corrected rows of a part, and their counts of errors
    # The same with no copy: it writes the start of each row to its second argument. It may give None for the counts.
    correct_into: Callable[[slice, Array], Array | None] | None = None


def run_job(job: Job, code: CodeSpace[Word], output: str, errors: bool) -> Word | tuple[Word, ErrorCounts]:
    """The result of `Decoder.decode`. A large batch goes to all cores."""
    wants_codewords = checks.choice(output, "output", ("message", "codeword")) == "codeword"
    wants_counts = checks.flag(errors, "errors")
    total = math.prod(job.shape)
    result = np.empty((total, code.width if wants_codewords else code.k * code.block), code.scalars.dtype)
    counts = np.empty(total if wants_counts else 0, np.int64)
    correct_into = job.correct_into if job.correct_into and (wants_codewords or code.starts_with_message) else None

    def decode_part(part: slice) -> None:
        found = correct_into(part, result[part]) if correct_into else None
        if found is None:
            words, found = job.correct(part)
            copy_rows(result[part], words if wants_codewords else code.messages(words))
        if wants_counts:
            counts[part] = found

    in_parts(decode_part, total, job.words_at_once, job.cost, "Decoding")
    decoded = (code.alphabet if wants_codewords else code.alphabet.unmixed).write(result, job.shape)
    if not wants_counts:
        return decoded
    return decoded, counts.reshape(job.shape) if job.shape else int(counts[0])


@stored_as("_Decoder")
class Decoder(Defined, Generic[AnyCode]):
    _other_metrics: tuple[type[Metric], ...] = ()  # those beside Hamming's that it works in

    def __init__(self, code: AnyCode) -> None:
        if not isinstance(code, Decodable):
            raise TypeError(
                f"Argument 'code' must be a SkewCyclicCode, a RingCode or a LinearCode, not {checks.describe(code)}. "
                "For a code of galois, use LinearCode(code), or our own BCH or ReedSolomon."
            )
        if (metric := metric_of(space_of(code))) and not isinstance(metric, self._other_metrics):
            raise TypeError(
                f"{type(self).__name__} does not work in the {metric.title} metric. Use code.decoder, or pass "
                "code.with_metric('hamming')."
            )
        if getattr(self, "soft", False) and not space_of(code).alphabet.has_fast_path:
            raise TypeError(
                f"{type(self).__name__} needs one alphabet that contains a field, unlike {code!r}. Over Z_m, "
                "code.with_metric('lee') uses that near symbols are the likely errors."
            )
        if getattr(self, "soft", False):
            space_of(code).field.refuse_large(type(self).__name__)
        self._code = code

    @property
    def code(self) -> AnyCode:
        """The code that it decodes.

        Returns:
            The code that it was made for.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.SyndromeDecoder(golay).code is golay
            True
        """
        return self._code

    @overload
    def decode(
        self, codeword: ArrayLike, erasures: Mask = None, *, output: Literal["llrs"], errors: Literal[False] = False
    ) -> Array: ...
    @overload
    def decode(
        self, codeword: ArrayLike, erasures: Mask = None, *, output: Literal["llrs"], errors: Literal[True]
    ) -> tuple[Array, ErrorCounts]: ...
    @overload
    def decode(
        self: Decoder[Decodable[Word]],
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output = "message",
        errors: Literal[False] = False,
    ) -> Word: ...
    @overload
    def decode(
        self: Decoder[Decodable[Word]],
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output = "message",
        *,
        errors: Literal[True],
    ) -> tuple[Word, ErrorCounts]: ...
    @overload
    def decode(
        self: Decoder[Decodable[Word]], codeword: ArrayLike, erasures: Mask, output: Output, errors: Literal[True]
    ) -> tuple[Word, ErrorCounts]: ...
    @overload
    def decode(
        self: Decoder[Decodable[Word]],
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output = "message",
        errors: bool = False,
    ) -> Word | tuple[Word, ErrorCounts]: ...
    def decode(
        self: Decoder[Decodable[Word]],
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output | Literal["llrs"] = "message",
        errors: bool = False,
    ) -> Word | Array | tuple[Word | Array, ErrorCounts]:
        """Correct received words.

        Args:
            codeword: The received words, of shape (..., n), or for a soft decoder their log-likelihoods.
                They are not changed.
            erasures: A boolean mask of shape (..., n), True where a symbol is lost.
            output: "message" or "codeword". For a soft decoder also "llrs", as in its `decode_llrs`.
            errors: Also return the number of corrected errors in each word, erasures not counted.
                It is −1 for a failure, and then that word comes back uncorrected.

        Returns:
            The messages or the codewords. With `errors=True`, a pair of those and the counts.

        Raises:
            ValueError: If the words or the mask have another shape, or a number is no symbol.
            TypeError: If the mask is not boolean.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> print(*sc.SyndromeDecoder(code).decode([1, 0, 1, 2], output="codeword", errors=True))
            [1 0 1 1] 1
        """
        if answer := self._decode_one(codeword, erasures, output, errors):
            return answer if errors else answer[0]
        return self._decode_batch(codeword, erasures, output, errors)

    def _decode_one(
        self: Decoder[Decodable[Word]], codeword: ArrayLike, erasures: Mask, output: str, errors: bool
    ) -> tuple[Word, ErrorCounts] | None:
        """The result for one word. None if there is no fast path for these arguments."""
        return None

    def prepare(self) -> None:
        """Build the tables and compile the kernels now, so that no word of a stream has to wait for them.

        After it, nothing compiles in `decode`, or in the code's `encode` and `detect`. That holds for any batch,
        any erasures and any type or strides of array. It takes seconds after an install, and less later on.

        Returns:
            None.

        Raises:
            LimitError: If a table is over the code's `max_bytes`.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.decoder.prepare()
            >>> print(golay.decode([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]))
            [0 0 0 0 0 0]
        """
        before_compiling.give_up()
        compile_for_field(space_of(self._code).scalars)
        self._code._prepare_encoding()  # noqa: SLF001
        self._prepare_decoding()

    @abc.abstractmethod
    def _prepare_decoding(self) -> None: ...

    @abc.abstractmethod
    def _decode_batch(
        self: Decoder[Decodable[Word]], codeword: ArrayLike, erasures: Mask, output: str, errors: bool
    ) -> Word | Array | tuple[Word | Array, ErrorCounts]:
        """The result of `decode`, by the general path."""


@stored_as("_HardDecoder")
class HardDecoder(Decoder[AnyCode]):
    """A decoder of hard decisions."""

    @property
    @abc.abstractmethod
    def _guarantee(self) -> Guarantee: ...

    @classmethod
    @abc.abstractmethod
    def _around(cls, code: Any, corrector: Any) -> Self:
        """The decoder that runs a corrector which was chosen for the code."""

    @property
    def radius(self) -> int:
        """The number of errors up to which it finds a nearest codeword.

        Returns:
            The radius. Up to the code's t, that codeword is the one that was sent.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> sc.InformationSetDecoder(golay).radius, sc.BerlekampMasseyDecoder(golay).radius
            (2, 1)
        """
        return self._guarantee.corrector.radius

    @overload
    def decode_packed(self, data: Packed, output: Output = "message", errors: Literal[False] = False) -> Array: ...
    @overload
    def decode_packed(
        self, data: Packed, output: Output = "message", *, errors: Literal[True]
    ) -> tuple[Array, ErrorCounts]: ...
    @overload
    def decode_packed(
        self, data: Packed, output: Output = "message", errors: bool = False
    ) -> Array | tuple[Array, ErrorCounts]: ...
    def decode_packed(
        self, data: Packed, output: Output = "message", errors: bool = False
    ) -> Array | tuple[Array, ErrorCounts]:
        """`decode` with eight bits in each byte, for a code of characteristic 2. A long binary BCH code is faster so.

        Args:
            data: Bytes for one word, or an array of bytes with a word on its last axis, as from `np.packbits`. The
                bits are those of the `subfield_image`. Any that fill the last byte are ignored.
            output: "message" or "codeword".
            errors: As in `decode`.

        Returns:
            The packed messages or codewords, as uint8. With `errors=True`, a pair of those and the counts.

        Raises:
            ValueError: If the code has another characteristic, or a word has another number of bytes.

        Examples:
            >>> print(*sc.BCH(15, 7).decoder.decode_packed([0b10000000, 0b00000010], errors=True))
            [0] 2
        """
        wants_messages = checks.choice(output, "output", ("message", "codeword")) == "message"
        wants_counts = checks.flag(errors, "errors")
        decoded, counts = self._packed(data, wants_messages)
        return (decoded, counts) if wants_counts else decoded

    @lazy
    def _packed(self) -> PackedDecoding:
        return PackedDecoding(self._guarantee.corrector)

    @lazy
    def _fast_paths(self) -> dict[tuple[str, bool], FastPath]:
        """The fast paths for each `output`, without erasures and with them."""
        corrector = self._guarantee.corrector
        code = corrector.code
        message_reader = functools.cache(functools.partial(compiled_message_reader, code))

        def pipeline(output: str, with_erasures: bool, most_entries: int) -> Pipeline | None:
            correct = corrector.compiled(with_erasures)
            if correct is None or output == "codeword":
                return correct and Pipeline(correct)
            read_message = message_reader(most_entries)
            return read_message and Pipeline(correct, read_message)

        keys = itertools.product(get_args(Output), (False, True))
        return {key: FastPath(code.alphabet, code.n, functools.partial(pipeline, *key)) for key in keys}

    def _prepare_decoding(self) -> None:
        rehearse(self._guarantee.corrector)
        if space_of(self._code).alphabet.has_fast_path:
            self._packed.prepare()
        for path in self._fast_paths.values():
            path.prepare()

    def _decode_one(
        self, codeword: ArrayLike, erasures: Mask, output: str, errors: bool
    ) -> tuple[Any, ErrorCounts] | None:
        if type(output) is not str or type(errors) is not bool:
            return None
        path = self._fast_paths.get((output, erasures is not None))
        return path(codeword, None if erasures is None else erasure_mask(erasures)) if path else None

    def _decode_batch(
        self: HardDecoder[Decodable[Word]], codeword: ArrayLike, erasures: Mask, output: str, errors: bool
    ) -> Word | tuple[Word, ErrorCounts]:
        return run_job(self._job(codeword, erasures), space_of(self._code), output, errors)

    def _job(self, codeword: ArrayLike, erasures: Mask) -> Job:
        corrector = self._guarantee.corrector
        code = corrector.code
        mask = None if erasures is None else erasure_mask(erasures)
        rows, batch = code.alphabet.read(codeword, "codeword", code.n, mask)
        erased = None if mask is None else mask_rows(mask, batch, code.n)

        def correct(part: slice) -> tuple[Array, Array]:
            words = np.array(rows[part], order="C")
            return words, corrector.correct(words, None if erased is None else erased[part])

        def correct_into(part: slice, target: Array) -> Array | None:
            counts = corrector.run_compiled(rows[part], None, target)
            return None if counts is None or (counts == DECLINED).any() else counts

        long_words_at_once = min(_FEW_WORDS, _MOST_COORDINATES_AT_ONCE // code.width)
        cost = corrector.cost_in_a_batch if len(rows) > FIRST_WORDS else 0.0
        words_at_once = max(corrector.coordinates_at_once // code.width, long_words_at_once)
        return Job(batch, words_at_once, cost, correct, correct_into if erased is None else None)


@functools.singledispatch
def public_class(corrector: Corrector) -> type[HardDecoder]:
    """The public decoder that runs this corrector. Each public class registers the correctors that it runs."""
    raise TypeError(f"No public decoder runs a {type(corrector).__name__}.")


def guarantee_of(decoder: HardDecoder) -> Guarantee:
    return decoder._guarantee  # noqa: SLF001


class DesignedDecoder(HardDecoder[AnyCode]):
    """A decoder whose guarantee follows from the structure of the code."""

    @abc.abstractmethod
    def _new_corrector(self) -> Corrector | None:
        """The corrector. None if the code is punctured past its designed distance."""

    @lazy
    def _corrector(self) -> Corrector:
        corrector = self._new_corrector()
        if corrector is None:
            raise ValueError(
                f"{self._code!r} has lost more symbols by puncturing than {type(self).__name__} can fill in. "
                "See what code.decoder chooses."
            )
        return corrector

    @classmethod
    def _around(cls, code: Any, corrector: Corrector) -> Self:
        decoder = cls(code)
        vars(decoder)["_corrector"] = corrector
        return decoder

    @property
    def _guarantee(self) -> Guarantee:
        summary = f"designed distance {self.designed_distance}"
        if metric := metric_of(space_of(self._code)):  # then that is the true distance
            return Guarantee(self._corrector, f"{summary} in the {metric.title} metric", reaches_t=True)
        return Guarantee(self._corrector, summary)

    @property
    def designed_distance(self) -> int:
        """The distance up to which it works.

        Returns:
            A number such that it corrects v errors and e erasures if 2v + e is less.

        Examples:
            >>> sc.BerlekampMasseyDecoder(sc.design_code(sc.OrePolyRing(3), 26, 7)).designed_distance
            7
        """
        return self._corrector.distance

    def _definition(self) -> tuple[Any, ...]:
        return (self._code,)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._code!r})"
