"""What a code answers in any metric: its parameters, its dual, its encoder, its syndromes and its set of words."""

from __future__ import annotations

import abc
import math
from collections.abc import Hashable
from typing import Generic, Literal, Self

import numpy as np

from .._algebra.fields.linear_map import LinearMap
from .._algebra.inner_products import FormName
from .._algebra.rings.arrays import ArrayLike
from .._compiled.encoding import EncodingPaths
from .._decoders.base import Packed
from .._decoders.parity import ParityChecks
from .._spaces.alphabets import Word
from .._spaces.base import CodeSpace
from .._spaces.finite_rings.layers import Layers, has_frobenius_alphabet
from .._spaces.packed import Packing
from .._support import checks, draws
from .._support.arrays import nonzero_rows
from .._support.checks import Array, Seed, Shape
from .._support.lazy import lazy
from .._support.naming import stored_as
from .._support.pickling import Defined
from .._support.running.parallel import slices

# With more checks than this for each dimension, encoding a word again is a faster test than its syndrome.
_MOST_CHECKS_TO_A_DIMENSION = 8
# Packed messages are unpacked in parts of this size.
_COORDINATES_AT_ONCE = 2**22


@stored_as("Code")
class BlockCode(Defined, Generic[Word]):
    """A linear block code with no metric. `Code` adds those of the Hamming metric, and `MetricCode` of another."""

    _space: CodeSpace[Word]

    @property
    def n(self) -> int:
        """The number of symbols in a word.

        Returns:
            The length. Over R it counts symbols of R.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> code.n, code.gray_image(2).n
            (8, 16)
        """
        return self._space.n

    @property
    def k(self) -> int:
        """The number of symbols in a message.

        Returns:
            Over a field the dimension, and over R the sum k1 + k2 of its `type`. Over any ring it is the least
                number of words that span the code.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> code.k, code.type
            (2, (1, 1))
        """
        return self._space.k

    @property
    def dimension(self) -> int:
        """The dimension over F_q.

        Returns:
            Over a field k, and over R 2·k1 + k2. Over any ring, the code has q^dimension words. Over Z/p^e or a
                Galois ring that q is p, so that a code of the type (k1, k2) over Z_4 has the dimension 2·k1 + k2.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> code.dimension, code.type
            (3, (1, 1))
        """
        return self._space.dimension

    @property
    def size(self) -> int:
        """The number of codewords.

        Returns:
            q to the power `dimension`.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.size
            729
        """
        return int(self._space.scalars.residue_field.order**self.dimension)

    @property
    def rate(self) -> float:
        """The share of a word that is information.

        Returns:
            `dimension` divided by that of the code of all words. That is k/n over a field, and `dimension`/(2n) over R.

        Examples:
            >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1"))
            >>> code.rate
            0.625
        """
        return self.dimension / self._space.ambient_dimension

    @property
    def is_systematic(self) -> bool:
        """Whether G is reduced: in row echelon form over a field, and over R as `RingArray.row_reduce` gives it.

        Returns:
            True if it is. Over a field, a message then stands at the pivots of its codeword.

        Examples:
            >>> sc.LinearCode([[1, 2]], field=3).is_systematic, sc.LinearCode([[2, 1]], field=3).is_systematic
            (True, False)
        """
        return self._space.is_systematic

    @property
    def is_self_orthogonal(self) -> bool:
        """Whether the code lies in its dual.

        Returns:
            True if every two codewords have the inner product zero.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> code.is_self_orthogonal
            False
        """
        return self._is_self_orthogonal()

    @property
    def is_dual_containing(self) -> bool:
        """Whether the code contains its dual.

        Returns:
            True if its dual is self-orthogonal. It then gives a quantum code, by `QuantumCode.css`.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.is_dual_containing, golay.dual().is_dual_containing
            (True, False)
        """
        return (self.rate >= 0.5 or not has_frobenius_alphabet(self._space)) and self.dual() <= self

    @property
    def is_self_dual(self) -> bool:
        """Whether the code equals its dual.

        Returns:
            True if so. Unless the ring is not Frobenius, it then has the rate 1/2.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> code.is_self_dual
            True
        """
        if not has_frobenius_alphabet(self._space):
            return self == self.dual()
        return self.is_self_orthogonal and self.rate == 0.5

    @property
    def is_lcd(self) -> bool:
        """Whether the code meets its dual in the zero word alone.

        Returns:
            True if it is a linear code with a complementary dual. Over R, only a free code can be.

        Examples:
            >>> code = sc.RingCode(sc.Ring(3)([["1", "0", "1", "1+u"], ["0", "u", "u", "2u"]]))
            >>> code.is_lcd
            False
        """
        return self._is_lcd()

    def _is_self_orthogonal(self) -> bool:
        return self <= self.dual()

    def _is_lcd(self) -> bool:
        return (self + self.dual()).rate == 1

    @abc.abstractmethod
    def dual(self, *, form: FormName = "euclidean") -> Self:
        """The words whose inner product with every codeword is zero.

        The Euclidean product is Σ c_i·v_i. Over GF(r²), the Hermitian product is Σ c_i·v_i^r.
        Over R it takes a^r + u·b^r in the place of a + ub.

        Args:
            form: "euclidean", or "hermitian" if the order of the field is a square.

        Returns:
            A code of the same length and alphabet.

        Raises:
            ValueError: For another form, or for "hermitian" over a field whose order is no square.

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.dual().k, golay.dual().dual() == golay
            (5, True)
        """

    def hull(self, *, form: FormName = "euclidean") -> Self:
        """The codewords that lie in the dual too.

        Args:
            form: As in `dual`.

        Returns:
            A code of the same length and alphabet. It is of this code's kind if the dual has the same constant and θ.

        Raises:
            ValueError: As in `dual`.

        Examples:
            >>> hexacode = sc.CyclicCode(6, sc.OrePolyRing(4)("x^3 + x^2 + αx + α"))
            >>> hexacode.hull().k, hexacode.hull(form="hermitian").k
            (1, 3)
        """
        return self._intersection(self.dual(form=form))

    def random_messages(self, shape: Shape = (), seed: Seed = None) -> Word:
        """Uniformly random messages.

        Args:
            shape: That of the batch. The default gives one message.
            seed: For the same messages in every run.

        Returns:
            Messages of shape (*shape, k).

        Examples:
            >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
            >>> golay.random_messages(100, seed=1).shape
            (100, 6)
        """
        code = self._space
        batch = checks.shape_of(shape)
        rows = draws.uniform(checks.generator(seed), code.scalars.order, (math.prod(batch), code.k * code.block))
        return code.alphabet.unmixed.write(code.as_messages(rows.astype(code.scalars.dtype, copy=False)), batch)

    def encode(self, message: ArrayLike, output: Literal["codeword", "parity"] = "codeword") -> Word:
        """The codewords `message @ G`.

        Args:
            message: Messages of shape (..., k).
            output: "codeword", or "parity" for only the other n − k symbols.

        Returns:
            Words of shape (..., n), or (..., n − k).

        Raises:
            ValueError: If a message has another length or a symbol that it may not have, or "parity" is asked of a code
                that is not systematic.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> print(code.encode([1, 2]), code.encode([1, 2], output="parity"))
            [1 2 0 2] [0 2]
        """
        checks.choice(output, "output", ("codeword", "parity"))
        if answer := self._fast_paths.encode[output](message):
            return answer[0]
        code = self._space
        rows, batch = code.alphabet.unmixed.read(message, "message", code.k)
        if not code.are_messages(rows):
            if code.find(Layers):
                raise ValueError(
                    "Argument 'message' has a symbol that this code does not take, since it is not free: each symbol "
                    "may use only some elements of the ring's basis, and over Z_4 the last k2 are 0 or 1. "
                    "code.random_messages() shows the form."
                )
            field = "F_p" if code.field.degree == 1 else "F_q"
            raise ValueError(
                f"Argument 'message' must have its last {2 * code.k - code.dimension} symbols in {field}, with no "
                "part in u, since this code is not free. See code.type and code.random_messages()."
            )
        words = code.encode(rows)
        if output == "codeword":
            return code.alphabet.write(words, batch)
        if not code.is_systematic:
            raise ValueError("Argument 'output' may be 'parity' only for a systematic code.")
        if code.starts_with_message:
            return code.alphabet.at(slice(code.k, None)).write(words[:, rows.shape[1] :].copy(), batch)
        others = np.delete(np.arange(code.n), code.pivots)
        return code.alphabet.at(others).write(words.take(code.alphabet.coordinates(others), axis=1), batch)

    def encode_packed(self, data: Packed) -> Array:
        """`encode` with eight bits in each byte, for a code of characteristic 2.

        Args:
            data: Bytes for one message, or an array of bytes with a message on its last axis, as from `np.packbits`.
                The bits are those of a message of the `subfield_image`, and zeros must fill the last byte.

        Returns:
            The packed codewords, as uint8. Zeros fill the last byte of each.

        Raises:
            ValueError: If the code has another characteristic, or a message has too many or too few bits.

        Examples:
            >>> sc.BCH(31, 16).encode_packed(b"ok").tobytes().hex()
            '6f6bdce2'
        """
        code = self._space
        messages, words = Packing(code, is_message=True), Packing(code, is_message=False)
        rows, batch = messages.read(data, "data")
        if messages.bits % 8 and (rows[:, -1] & ~messages.mask_of_last_byte).any():
            raise ValueError(
                f"A message has {messages.bits:,} bits, so the lowest {-messages.bits % 8} bits of its last byte "
                "must be zero. For whole bytes, use a shortened code."
            )
        result = np.empty((len(rows), words.octets), np.uint8)
        for part in slices(len(rows), code.width, _COORDINATES_AT_ONCE):
            result[part] = words.pack(code.encode(messages.unpack(rows[part])))
        return result.reshape(*batch, words.octets)

    def syndrome(self, codeword: ArrayLike) -> Word:
        """`codeword @ H.T`, which is zero exactly for codewords.

        Args:
            codeword: Words of shape (..., n).

        Returns:
            One symbol for each row of H, on the last axis. Over a ring that is not Frobenius, H may pass other words
                too. Then more symbols follow, whose coordinates are the checks over the scalars that it lacks.
                With mixed alphabets, the products are those of the inner product that `dual` takes.

        Raises:
            ValueError: If a word has another length, or a number that is no symbol.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> print(code.syndrome([1, 0, 1, 1]), code.syndrome([1, 0, 1, 2]))
            [0 0] [1 2]
        """
        alphabet = self._space.alphabet
        rows, batch = alphabet.read(codeword, "codeword", self.n)
        return alphabet.unmixed.write(self._syndrome_map(rows), batch)

    def detect(self, codeword: ArrayLike) -> bool | Array:
        """Find the words that are no codewords.

        Args:
            codeword: Words of shape (..., n).

        Returns:
            True for each word with an error that shows. One word gives a bool, and a batch an array.

        Raises:
            ValueError: If a word has another length, or a number that is no symbol.

        Examples:
            >>> code = sc.LinearCode([[1, 0, 1, 1], [0, 1, 1, 2]], field=3)
            >>> print(code.detect([[1, 0, 1, 1], [1, 0, 1, 2]]))
            [False  True]
        """
        if (answer := self._fast_paths.encode_again.changes(codeword)) is not None:
            return answer
        code = self._space
        rows, batch = code.alphabet.read(codeword, "codeword", code.n)
        is_wrong = np.empty(len(rows), bool)
        is_worth_a_matrix = len(rows) >= code.width and code.redundancy <= _MOST_CHECKS_TO_A_DIMENSION * code.dimension
        by_syndromes = is_worth_a_matrix and self._parity_checks.is_small
        for part in slices(len(rows), code.width):
            if by_syndromes:
                is_wrong[part] = nonzero_rows(self._parity_checks.syndromes(rows[part]))
            else:
                is_wrong[part] = nonzero_rows(code.encode(code.messages(rows[part])) != rows[part])
        return is_wrong.reshape(batch) if batch else bool(is_wrong[0])

    def __contains__(self, word: ArrayLike) -> bool:
        is_wrong = self.detect(word)
        if not isinstance(is_wrong, bool):
            raise ValueError(f"'in' takes one word, not a batch of shape {is_wrong.shape}. Use code.detect(words).")
        return not is_wrong

    def __add__(self, other: Self) -> Self:
        self._check_partner(other)
        return self._sum(other)

    def __and__(self, other: Self) -> Self:
        self._check_partner(other)
        return self._intersection(other)

    def _intersection(self, other: Self) -> Self:
        return self.dual()._sum(other.dual()).dual()  # noqa: SLF001

    def __le__(self, other: Self) -> bool:
        self._check_partner(other)
        return self._lies_in(other)

    def __lt__(self, other: Self) -> bool:
        return self <= other and self.dimension < other.dimension

    def _check_partner(self, other: object) -> None:
        if not isinstance(other, BlockCode):
            raise TypeError(f"A code can be combined with a code, not with {checks.describe(other)}.")
        if self._ambient_key != other._ambient_key:  # noqa: SLF001
            error = ValueError if self._ambient_key[0] == other._ambient_key[0] else TypeError  # noqa: SLF001
            raise error(f"The codes must have one length and one alphabet, unlike {self!r} and {other!r}.")

    @property
    @abc.abstractmethod
    def _ambient_key(self) -> tuple[Hashable, int]:
        """The alphabet and the length. Two codes can be combined if theirs are equal."""

    @abc.abstractmethod
    def _sum(self, other: Self) -> Self: ...

    @abc.abstractmethod
    def _lies_in(self, other: Self) -> bool: ...

    @abc.abstractmethod
    def _transposed_checks(self) -> Array:
        """The matrix over the field that takes the coordinates of a word to those of `word @ H.T`."""

    @lazy
    def _syndrome_map(self) -> LinearMap:
        return LinearMap(self._transposed_checks(), self._space.scalars)

    @lazy
    def _parity_checks(self) -> ParityChecks:
        return ParityChecks(self._space)

    @lazy
    def _fast_paths(self) -> EncodingPaths[Word]:
        return EncodingPaths(self._space)

    def _prepare_encoding(self) -> None:
        self._fast_paths.prepare()
        code = self._space
        code.messages(code.encode(np.zeros((2, code.k * code.block), code.scalars.dtype)))
