"""Linearized Reed–Solomon codes and Gabidulin codes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, Literal, Self, TypeAlias, cast, overload

import galois
import numpy as np

from ..._algebra.fields.conversion import GaloisField, field_array
from ..._algebra.inner_products import FormName, read_form
from ..._algebra.polynomials.evaluation import Points
from ..._algebra.rings.arrays import ArrayLike
from ..._algebra.rings.ore import OrePolyRing, ore_ring, polynomial_ring
from ..._decoders.base import ErrorCounts, Job, Mask, Output, erasure_mask, guarantee_of, mask_rows, run_job
from ..._decoders.rank.erasures import correct_with_erasures, read_block_erasures
from ..._decoders.rank.packets import decode_packets, packets_of
from ..._decoders.rank.welch_berlekamp import WelchBerlekamp
from ..._metrics.rank.weights import Rank, SumRank, read_blocks
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.base import CodeSpace, with_structure
from ..._spaces.evaluations import Evaluations
from ..._spaces.subspaces import Encoded
from ..._support import checks
from ..._support.arrays import frozen
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.limits import MAX_BYTES, MAX_LENGTH
from ..._support.naming import public
from ..._support.text.display import shortened
from ..constructions.origin import Origin, rebuilds
from ..linear import LinearCode, linear_code
from ..metric import MetricCode, set_metric
from .evaluation_points import read_evaluations

# For a Gabidulin code an array, and for blocks a list with an array or None for each.
RankErasures: TypeAlias = ArrayLike | Sequence[ArrayLike | None] | None

# A part of a batch with such erasures has about this many entries in each of its arrays.
_ENTRIES_AT_ONCE = 2**18


def _stored(evaluations: Evaluations, max_bytes: int) -> tuple[Any, ...]:
    a, b = evaluations.points
    return ore_ring(evaluations.polys), evaluations.blocks, evaluations.k, a.tolist(), b.tolist(), max_bytes


def _from_stored(F: OrePolyRing, blocks: tuple[int, ...], k: int, a: list[int], b: list[int]) -> Evaluations:
    return Evaluations(polynomial_ring(F), Points(np.array(a, np.int64), np.array(b, np.int64)), blocks, k)


def _in_hamming_metric(evaluations: Evaluations, max_bytes: int) -> LinearCode:
    matrix = frozen(evaluations.generator_matrix(max_bytes))
    space = Encoded(FieldAlphabet(evaluations.polys.field), evaluations.n, max_bytes, matrix)
    F, k, n = ore_ring(evaluations.polys), evaluations.k, evaluations.n
    line = f"Take the values of the polynomials of a degree below {k} in {F!r} at {n} independent points."
    origin = Origin("evaluations", _stored(evaluations, max_bytes), lambda: [line])
    return linear_code(with_structure(space, evaluations), LinearCode, origin)


@rebuilds("evaluations")
def _rebuild_in_hamming_metric(*stored: Any) -> LinearCode:
    *definition, max_bytes = stored
    return _in_hamming_metric(_from_stored(*definition), max_bytes)


@public
class LinearizedRSCode(MetricCode[galois.FieldArray]):
    """A linearized Reed–Solomon code. In the sum-rank metric of its blocks it has the largest distance, n − k + 1.

    Let σ have the order m and fix GF(q), and let α be the primitive element. A message is the coefficients of a
    polynomial f, highest degree first. Block i of its word is `f.operator_eval(b, a=α^i)`, for points b that are
    independent over GF(q). So there are at most q − 1 blocks, and each has at most m symbols.
    With one block it is a `GabidulinCode`, and with m = 1 a Reed–Solomon code.

    Args:
        F: The ring of the polynomials. Its field may be GF(2^m) up to m = 63.
        blocks: The length of each block.
        k: The dimension.
        points: The b of all positions, in one row. By default each block has 1, α, α², ….
        max_bytes: The most memory for one matrix of this code.

    Raises:
        ValueError: If the field has no room for the blocks, or the points of a block are dependent. The message names
            a field that would do.

    References:
        Martínez-Peñas, "Skew and linearized Reed–Solomon codes and maximum sum rank distance codes over any division
        ring", arXiv:1710.03109.

    Examples:
        >>> code = sc.LinearizedRSCode(sc.OrePolyRing(9), [2, 2], 2)
        >>> print(code.encode([7, 4]), code.d)
        [2 3 3 0] 3
        >>> print(*code.decode([2, 3, 8, 7], errors=True))
        [7 4] 1
    """

    _metric: SumRank
    _space: CodeSpace[galois.FieldArray]
    _kind_of_metric: type[SumRank] = SumRank

    def __init__(
        self,
        F: OrePolyRing,
        blocks: Iterable[int],
        k: int,
        points: ArrayLike | None = None,
        *,
        max_bytes: int = MAX_BYTES,
    ) -> None:
        self._build(read_evaluations(F, read_blocks(blocks), k, points), checks.integer(max_bytes, "max_bytes", 0))

    def _build(self, evaluations: Evaluations, max_bytes: int) -> None:
        self._evaluations, polys = evaluations, evaluations.polys
        metric = self._kind_of_metric(FieldAlphabet(polys.field), evaluations.n, polys.fixed_order, evaluations.blocks)
        set_metric(self, _in_hamming_metric(evaluations, max_bytes), metric)

    @classmethod
    def _of(cls, evaluations: Evaluations, max_bytes: int) -> Self:
        code = object.__new__(cls)
        code._build(evaluations, max_bytes)
        return code

    @property
    def parent(self) -> OrePolyRing:
        """The ring of the polynomials whose values are the words.

        Returns:
            The ring that the code was made with. That of the dual has the inverse of σ.

        Examples:
            >>> sc.GabidulinCode(sc.OrePolyRing(16), 4, 2).dual().parent
            OrePolyRing(16, frobenius=3)
        """
        return ore_ring(self._evaluations.polys)

    @property
    def field(self) -> GaloisField:
        """The galois field of the symbols.

        Returns:
            The class of its words and messages.

        Examples:
            >>> sc.GabidulinCode(sc.OrePolyRing(16), 4, 2).field.order
            16
        """
        return self._space.field.galois

    @property
    def fixed_field(self) -> GaloisField:
        """The subfield that σ fixes. Ranks are taken over it, and a network must mix packets over it.

        Returns:
            The class of matrices, column erasures and packets. It numbers its elements in its own way.

        Examples:
            >>> sc.LinearizedRSCode(sc.OrePolyRing(16, frobenius=2), [2, 2, 2], 3).fixed_field.order
            4
        """
        return self._metric.tower.small.galois

    @property
    def blocks(self) -> tuple[int, ...]:
        """The lengths of the blocks.

        Returns:
            Numbers that add up to n.

        Examples:
            >>> sc.GabidulinCode(sc.OrePolyRing(16), 4, 2).blocks
            (4,)
        """
        return self._metric.blocks

    @property
    def points(self) -> galois.FieldArray:
        """The b of each position, at which a message is evaluated.

        Returns:
            A copy of the n elements.

        Examples:
            >>> print(sc.GabidulinCode(sc.OrePolyRing(16), 4, 2).points)
            [1 2 4 8]
        """
        return field_array(self._evaluations.points.b.astype(self._space.field.dtype), self.field)

    @property
    def H(self) -> galois.FieldArray:
        """The read-only parity-check matrix.

        Returns:
            The generator matrix of the dual.

        Examples:
            >>> sc.GabidulinCode(sc.OrePolyRing(16), 4, 1).H.shape
            (3, 4)
        """
        return self._dual.G

    def _transposed_checks(self) -> Array:
        return np.asarray(self.H).T

    @lazy
    def _dual(self) -> LinearizedRSCode:
        max_bytes = self._space.max_bytes
        return self._of(self._evaluations.dual(max_bytes), max_bytes)

    def dual(self, *, form: FormName = "euclidean") -> Self:
        """The dual code. It is of the same kind, for the inverse of σ and other points.

        Args:
            form: "euclidean", or "hermitian" if the order of the field is a square.

        Returns:
            An [n, n − k] code with the same blocks.

        Examples:
            >>> sc.GabidulinCode(sc.OrePolyRing(16), 4, 1).dual()
            <GabidulinCode [4, 3] in OrePolyRing(16, frobenius=3)>
        """
        inner = read_form(form, self._space.field)
        if not inner.is_hermitian:
            return cast(Self, self._dual)
        euclidean = self._dual._evaluations  # noqa: SLF001
        conjugates = Points(*map(inner.conjugate, euclidean.points))
        return self._of(replace(euclidean, points=conjugates), self._space.max_bytes)

    def to_matrix(self, words: ArrayLike) -> galois.FieldArray:
        """Words as arrays over the `fixed_field`. The rank weight of a block is the rank of its columns.

        Args:
            words: Any words of shape (..., n).

        Returns:
            Arrays of shape (..., m, n), where m is the order of σ. A column has the coordinates of a symbol in the
                basis x^(m−1), …, x, 1. Over a prime field those are the digits of galois's integer.

        Raises:
            ValueError: If a word has another length, or a number that is no symbol.

        Examples:
            >>> print(sc.GabidulinCode(sc.OrePolyRing(8), 2, 1).to_matrix([1, 6]))
            [[0 1]
             [0 1]
             [1 0]]
        """
        rows, batch = self._space.alphabet.read(words, "words", self.n)
        columns = self._metric.tower.split(rows).reshape(*batch, self.n, self._metric.height)
        return field_array(np.array(columns.swapaxes(-1, -2), order="C"), self.fixed_field)

    def from_matrix(self, arrays: ArrayLike) -> galois.FieldArray:
        """The words of arrays over the `fixed_field`. It is the inverse of `to_matrix`.

        Args:
            arrays: Any arrays of shape (..., m, n).

        Returns:
            Words of shape (..., n).

        Raises:
            ValueError: If an array has another shape, or a number that is no element of the fixed field.

        Examples:
            >>> print(sc.GabidulinCode(sc.OrePolyRing(8), 2, 1).from_matrix([[0, 1], [0, 1], [1, 0]]))
            [1 6]
        """
        tower = self._metric.tower
        entries = tower.small.read(arrays, "arrays")
        if entries.shape[-2:] != (tower.degree, self.n):
            raise ValueError(
                f"Argument 'arrays' must have the shape (..., {tower.degree}, {self.n}), not {entries.shape}."
            )
        columns = np.array(entries.swapaxes(-1, -2), order="C").reshape(-1, self.n * tower.degree)
        return self._space.alphabet.write(tower.join(columns), entries.shape[:-2])

    @overload  # type: ignore[override]
    def decode(
        self,
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output = "message",
        errors: Literal[False] = False,
        row_erasures: RankErasures = None,
        column_erasures: RankErasures = None,
    ) -> galois.FieldArray: ...
    @overload
    def decode(
        self,
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output = "message",
        *,
        errors: Literal[True],
        row_erasures: RankErasures = None,
        column_erasures: RankErasures = None,
    ) -> tuple[galois.FieldArray, ErrorCounts]: ...
    @overload
    def decode(
        self,
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output = "message",
        errors: bool = False,
        row_erasures: RankErasures = None,
        column_erasures: RankErasures = None,
        *,
        return_errors: bool = False,
    ) -> galois.FieldArray | tuple[galois.FieldArray, ErrorCounts]: ...
    def decode(
        self,
        codeword: ArrayLike,
        erasures: Mask = None,
        output: Output = "message",
        errors: bool = False,
        row_erasures: RankErasures = None,
        column_erasures: RankErasures = None,
        *,
        return_errors: bool = False,
    ) -> galois.FieldArray | tuple[galois.FieldArray, ErrorCounts]:
        """Correct errors of the weight t, with ρ row erasures and μ column erasures, if 2t + ρ + μ ≤ n − k.

        A lost symbol counts as one column erasure. Past that bound a word may be taken for another. That is common if
        no check is spare: the binary [16, 12] code accepts one random word in six, and the [16, 11] code hardly any.

        Args:
            codeword: The received words, of shape (..., n). They are not changed.
            erasures: A boolean mask of their shape, True where a symbol is lost.
            output: "message" or "codeword".
            errors: Also return the weight t of the errors in each word, erasures not counted. It is −1 for a failure,
                and then that word comes back uncorrected.
            row_erasures: Elements of shape (..., ρ), of which unknown multiples over the fixed field were added to the
                symbols. If row i of `to_matrix` is lost, that element is x^(m−1−i). Zeros are ignored.
                For a `LinearizedRSCode` it is a list with such an array, or None, for each block.
            column_erasures: Rows over the `fixed_field`, of shape (..., μ, n), of which unknown multiples were added
                to the word. Rows of zeros are ignored. For a `LinearizedRSCode` it is a list with an array, or None,
                for each block, and the last axis has the length of that block.
            return_errors: The name of `errors` in galois 0.5. Either one asks for the counts.

        Returns:
            The messages or the codewords. With `errors=True`, a pair of those and the counts.

        Raises:
            ValueError: If an argument has another shape, or a number that is no element of its field.

        Examples:
            >>> code = sc.GabidulinCode(sc.OrePolyRing(16), 4, 2)
            >>> print(*code.decode([13, 9, 12, 0], errors=True))
            [7 3] 1
            >>> print(code.decode([0, 1, 1, 1], row_erasures=[8, 4]))  # two rows of the array are lost
            [7 3]
        """
        if return_errors is not False and checks.flag(return_errors, "return_errors"):
            errors = True
        if row_erasures is None and column_erasures is None:
            return self.decoder.decode(codeword, erasures, output, errors)
        mask = np.zeros(self.n, bool) if erasures is None else erasure_mask(erasures)
        rows, batch = self._space.alphabet.read(codeword, "codeword", self.n, None if erasures is None else mask)
        erased = mask_rows(mask, batch, self.n)
        of_rows = self._for_each_block(row_erasures, "row_erasures")
        of_columns = self._for_each_block(column_erasures, "column_erasures")
        blocks = zip(self.blocks, of_rows, of_columns, strict=True)
        known = [read_block_erasures(self._metric.tower, batch, *given) for given in blocks]

        def correct(part: slice) -> tuple[Array, Array]:
            of_part = [block.part(part) for block in known]
            return correct_with_erasures(self._corrector, self._metric, rows[part], erased[part], of_part)

        entries = self.n * (2 + max(block.patterns.shape[1] for block in known))
        job = Job(batch, max(1, _ENTRIES_AT_ONCE // entries), self._corrector.cost, correct)
        return run_job(job, self._space, output, errors)

    @property
    def _corrector(self) -> WelchBerlekamp:
        return cast(WelchBerlekamp, guarantee_of(self.decoder).corrector)

    def _for_each_block(self, given: RankErasures, name: str) -> Sequence[Any]:
        if given is None:
            return [None] * len(self.blocks)
        if not isinstance(given, list | tuple) or len(given) != len(self.blocks):
            raise ValueError(
                f"Argument '{name}' must be a list with an array or None for each of the {len(self.blocks)} blocks, "
                f"not {checks.describe(given)}."
            )
        return given

    def to_packets(self, messages: ArrayLike) -> galois.FieldArray:
        """Encode messages as n packets, for a network whose relays send on mixtures of what they get.

        Relays must mix over the `fixed_field`, and only the packets of one block, which are a generation.

        Args:
            messages: One message, or w of them in the shape (..., w, k).

        Returns:
            Rows over the fixed field, of shape (..., n, n + w·m). Packet j is row j of the identity matrix as its
                header, and then symbol j of each word, as its column in `to_matrix`.

        Raises:
            ValueError: If a message has another length, or a number that is no symbol.

        Examples:
            >>> print(sc.GabidulinCode(sc.OrePolyRing(8), 3, 1).to_packets([[1], [2]]))
            [[1 0 0 0 0 1 0 1 0]
             [0 1 0 0 1 0 1 0 0]
             [0 0 1 1 0 0 0 1 1]]
        """
        words = np.atleast_2d(np.asarray(self.encode(messages)))
        *batch, count, _ = words.shape
        packets = np.empty((*batch, self.n, self.n + count * self._metric.height), self._metric.tower.small.dtype)
        for index in np.ndindex(*batch):
            packets[index] = packets_of(words[index], self._metric)
        return field_array(packets, self.fixed_field)

    @overload
    def from_packets(
        self, packets: ArrayLike, errors: Literal[False] = False, *, generations: ArrayLike | None = None
    ) -> galois.FieldArray: ...
    @overload
    def from_packets(
        self, packets: ArrayLike, errors: Literal[True], *, generations: ArrayLike | None = None
    ) -> tuple[galois.FieldArray, Array]: ...
    def from_packets(
        self, packets: ArrayLike, errors: bool = False, *, generations: ArrayLike | None = None
    ) -> galois.FieldArray | tuple[galois.FieldArray, Array]:
        """The messages in packets from `to_packets`, after some were lost, repeated, mixed or forged.

        Let t packets be forged or damaged anywhere on the way, and let the mixtures lack μ of the n dimensions. All
        messages come back if 2t + μ ≤ n − k. The words are decoded jointly where that works, which it does up to
        t + μ < n − k if the errors are random and there are at least t words. Someone who forges packets to defeat the
        code can prevent that. If one word fails, so do those that were corrected with no check to spare.

        Args:
            packets: Any number of rows over the `fixed_field`, in any order, of shape (..., count, n + w·m).
            errors: Also return the rank of the errors in each word. It is −1 for a failure, whose message is zeros.
            generations: The number of the block to which each packet belongs, of shape (count,) or (..., count).
                By default the header tells it. Give it if forged headers may reach into other blocks, since a forged
                packet can otherwise count in each of them.

        Returns:
            The messages, of shape (..., w, k). With `errors=True`, a pair of those and the counts.

        Raises:
            ValueError: If a packet has a length that `to_packets` does not give, or a number that is no element of the
                fixed field.

        Examples:
            >>> code = sc.GabidulinCode(sc.OrePolyRing(16), 4, 2)
            >>> a, b, c, d = code.to_packets([[7, 3], [1, 2]])
            >>> forged = code.fixed_field.Ones(12)
            >>> messages, ranks = code.from_packets([c + forged, a + b, d + forged, b + c, a + b], errors=True)
            >>> messages.tolist(), ranks.tolist()
            ([[7, 3], [1, 2]], [1, 1])
        """
        wants_counts, metric = checks.flag(errors, "errors"), self._metric
        entries = metric.tower.small.read(packets, "packets")
        count, rest = divmod(entries.shape[-1] - self.n, metric.height) if entries.ndim > 1 else (-1, 0)
        if count < 0 or rest:
            raise ValueError(
                f"Argument 'packets' must have a row for each packet, with a header of {self.n} entries and then "
                f"{metric.height} for each word, not the shape {entries.shape}."
            )
        batch, numbers = entries.shape[:-2], None
        if generations is not None:
            numbers = checks.symbols(generations, "generations", len(self.blocks))
            if numbers.shape not in (entries.shape[:-1], entries.shape[-2:-1]):
                raise ValueError(
                    f"Argument 'generations' must have a number for each packet, in the shape {entries.shape[:-1]}, "
                    f"not {numbers.shape}."
                )
            numbers = np.broadcast_to(numbers, entries.shape[:-1])
        messages, counts = (
            np.empty((*batch, count, self.k), self._space.field.dtype),
            np.empty((*batch, count), np.int64),
        )
        for index in np.ndindex(batch):
            own_numbers = None if numbers is None else numbers[index]
            messages[index], counts[index] = decode_packets(self._corrector, metric, entries[index], own_numbers)
        decoded = field_array(messages, self.field)
        return (decoded, counts) if wants_counts else decoded

    def _definition(self) -> tuple[Any, ...]:
        return _stored(self._evaluations, self._space.max_bytes)

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        *stored, max_bytes = definition
        return cls._of(_from_stored(*stored), max_bytes)

    def __repr__(self) -> str:
        blocks = f" with the blocks {shortened(str(list(self.blocks)))}" if len(self.blocks) > 1 else ""
        return f"<{type(self).__name__} [{self.n}, {self.k}]{blocks} in {self.parent!r}>"


@public
class GabidulinCode(LinearizedRSCode):
    """A Gabidulin code. In the rank metric over the field that σ fixes it has the largest distance, n − k + 1.

    A message is the coefficients of a polynomial f, highest degree first, and its word is `f.operator_eval(points)`.
    It is the `LinearizedRSCode` of one block.

    Args:
        F: The ring of the polynomials. Its field may be GF(2^m) up to m = 63.
        n: The length. It is at most the order of σ.
        k: The dimension.
        points: n elements that are independent over the fixed field. By default they are 1, α, α², ….
        max_bytes: The most memory for one matrix of this code.

    Raises:
        ValueError: If n is too large, or the points are dependent. The message names a field that would do.

    References:
        Gabidulin, "Theory of codes with maximum rank distance", Problems of Information Transmission 21 (1985) 1–12.

    Examples:
        >>> code = sc.GabidulinCode(sc.OrePolyRing(16), 4, 2)
        >>> print(code.encode([7, 3]), code.weight_distribution())
        [4 9 5 9] [1, 0, 0, 225, 30]
    """

    _kind_of_metric = Rank

    def __init__(
        self, F: OrePolyRing, n: int, k: int, points: ArrayLike | None = None, *, max_bytes: int = MAX_BYTES
    ) -> None:
        super().__init__(F, [checks.integer(n, "n", 1, MAX_LENGTH)], k, points, max_bytes=max_bytes)

    def _for_each_block(self, given: RankErasures, name: str) -> Sequence[Any]:
        return [given]
