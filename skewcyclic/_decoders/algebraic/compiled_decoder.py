"""The tables with which one compiled function decodes a word from a run of zeros."""

import functools
from collections.abc import Callable
from typing import NamedTuple, Self, cast

import numpy as np

from ..._algebra.digits import to_digits
from ..._algebra.fields.compiled_products import bit_product, dense_product, product_cost
from ..._algebra.fields.field import Field
from ..._algebra.fields.splitting import LARGEST_SPLITTING_FIELD, splitting_field
from ..._algebra.polynomials.arithmetic import degree
from ..._algebra.polynomials.modulus import Modulus, RunOfZeros
from ..._algebra.polynomials.remainders import block_length, compiled_folding, compiled_packed_parity, compiled_parity
from ..._kernels.before_compiling import before_compiling
from ..._kernels.decoding.berlekamp_massey import LocatorScratch
from ..._kernels.field.arithmetic import KernelField
from ..._kernels.field.tabled import Tabled
from ..._kernels.one_word import algebraic, binary_roots, corrections, maps, roots as root_finding
from ..._kernels.one_word.binding import Binder, CompiledFunction, mask_buffer
from ..._support.checks import Array
from ..._support.integers import ceil_div
from . import in_numpy
from .locator import locator_exponents, syndrome_matrix

# Estimated nanoseconds in the trace algorithm, for a product in characteristic 2 and in any other.
_BINARY_PRODUCT, _ODD_PRODUCT = 0.7, 4
# The matrices of the syndromes and of Chien's search may have this many entries.
_LARGEST_MATRIX = 2**27
# The trace algorithm holds the square of this many numbers.
_MOST_TERMS_FOR_TRACES = 2**11
# Modulo a larger prime, a product is faster than the lookups in tables that do not fit in the cache.
_LARGEST_PRIME_IN_TABLES = 2**9


class Zeros(NamedTuple):
    """A run of zeros. Its arrays hold the numbers that `splitting.py` gives to elements, one for each position."""

    field: Field
    minimal_polynomial: tuple[int, ...]  # of the δ that generates the splitting field
    length: int
    locators: Array
    weights: Array  # as in `algebraic.ErrorValues`
    # For some k, [i, j] has the digits of δ^i·X_j^−k on a last axis.
    inverse_powers: Callable[[int], Array]
    is_narrow_binary: bool = False

    @property
    def m(self) -> int:
        return len(self.minimal_polynomial) - 1

    @property
    def kernel(self) -> KernelField:
        if self.m == 1 and self.field.characteristic > _LARGEST_PRIME_IN_TABLES:
            return self.field.kernel
        return splitting_field(self.field, self.minimal_polynomial if self.m > 1 else (1, 0))


def _chien_matrix(zeros: Zeros, terms: int, width: int) -> Array:
    """The matrix of Chien's search: from the digits of the coefficients to those of `width` values, padded."""
    m = zeros.m
    matrix = np.zeros((terms, m, m, width), zeros.field.dtype)
    for term in range(terms):
        matrix[term, :, :, : len(zeros.locators)] = zeros.inverse_powers(term)[:, :width].transpose(0, 2, 1)
    return matrix.reshape(terms * m, m * width)


def _by_binary_chien(zeros: Zeros, terms: int) -> Binder:
    field, n, block = cast(Tabled, zeros.kernel), len(zeros.locators), root_finding.BINARY_BLOCK
    bind_product = bit_product(_chien_matrix(zeros, terms, block), takes_octets=True, gives_octets=True)
    log_of_first, log_of_next = field.logs[0, zeros.locators[[0, block % n]]].tolist()
    step = int(field.powers[(log_of_first - log_of_next) % (field.order - 1)])

    def bind() -> CompiledFunction:
        polynomial, positions = np.zeros((2, terms), np.int64)
        fields = root_finding.BinaryEvaluation(field, zeros.m, polynomial, positions, n, step, bind_product())
        return root_finding.roots_by_binary_chien.bind(fields, polynomial, positions)

    return bind


def _by_chien(zeros: Zeros, terms: int) -> Binder:
    field, m, n = zeros.field, zeros.m, len(zeros.locators)
    if field.order == 2:
        return _by_binary_chien(zeros, terms)
    bind_product = dense_product(_chien_matrix(zeros, terms, n), field)
    elements = np.arange(field.order**m if m > 1 else 0)
    digits = np.ascontiguousarray(to_digits(elements[:, None], field.order, m)[:, ::-1])

    def bind() -> CompiledFunction:
        polynomial, positions = np.zeros((2, terms), np.int64)
        fields = root_finding.Evaluation(polynomial, positions, n, m, digits, bind_product())
        return root_finding.roots_by_chien.bind(fields, polynomial, positions)

    return bind


def _quadratic_solutions(field: Tabled) -> Array:
    """[c] is a y with y² + y = c, which is y·(1 + y), and otherwise 0."""
    logs = np.arange(field.order - 1)
    solutions = np.zeros(field.order, field.powers.dtype)
    solutions[field.powers[logs + field.plus_one[logs]]] = field.powers[logs]
    return solutions


def _cubic_solutions(field: Tabled) -> Array:
    """In characteristic 2, [c] is a y with y³ + y = c, and otherwise 0."""
    logs = np.arange(field.order - 1)
    solutions = np.zeros(field.order, field.powers.dtype)
    solutions[field.powers[3 * logs % len(logs)] ^ field.powers[logs]] = field.powers[logs]
    return solutions


def _by_traces(zeros: Zeros, field: Tabled, terms: int) -> Binder:
    digits = zeros.m * zeros.field.degree
    position_of = np.full(field.order, -1, np.int32)
    position_of[zeros.locators] = np.arange(len(zeros.locators))
    solutions = _quadratic_solutions(field)
    of_cubic = _cubic_solutions(field) if field.characteristic == 2 else None

    def bind() -> CompiledFunction:
        def rows(count: int) -> Array:
            return np.zeros((count, terms), np.int64)

        polynomial, positions, factor_degrees, next_traces = rows(4)
        given = field, digits, polynomial, positions, position_of, solutions
        of_monomials, conjugates, traces, factors = rows(terms), rows(digits + 1), rows(digits), rows(terms)
        scratch = of_monomials, conjugates, traces, factors, factor_degrees, next_traces, rows(4)
        if of_cubic is not None:
            binary = binary_roots.BinarySplitting(*given, of_cubic, *scratch)
            return binary_roots.roots_by_binary_traces.bind(binary, polynomial, positions)
        fields = root_finding.Splitting(*given, *scratch)
        return root_finding.roots_by_traces.bind(fields, polynomial, positions)

    return bind


def _cost_of_chien(zeros: Zeros, terms: int) -> float:
    n = len(zeros.locators)
    block = root_finding.BINARY_BLOCK if zeros.field.order == 2 else n
    return ceil_div(n, block) * product_cost((terms * zeros.m, zeros.m * block), zeros.field)


def _cost_of_traces(zeros: Zeros, errors: int) -> float:
    """The conjugates of x take errors² products each, and so does each value of a trace that is tried."""
    p, digits = zeros.field.characteristic, zeros.m * zeros.field.degree
    return (_BINARY_PRODUCT if p == 2 else _ODD_PRODUCT) * (digits + 4 * p) * errors**2


def _root_finder(zeros: Zeros) -> Binder | None:
    """The faster of Chien's search and the trace algorithm. None if the tables of neither fit."""
    terms = max(1, zeros.length // 2) + 1
    has_room_for_chien = terms * zeros.m**2 * len(zeros.locators) <= _LARGEST_MATRIX
    field = zeros.kernel
    is_chien_faster = has_room_for_chien and _cost_of_chien(zeros, terms) <= _cost_of_traces(zeros, terms - 1)
    if isinstance(field, Tabled) and terms <= _MOST_TERMS_FOR_TRACES and not is_chien_faster:
        return _by_traces(zeros, field, terms)
    return _by_chien(zeros, terms) if has_room_for_chien or zeros.m == 1 else None


def generator_of_run(modulus: Modulus, run: RunOfZeros) -> Array:
    """The least polynomial with these zeros."""
    roots = modulus.roots
    labels = np.unique(roots.labels[(run.offset + np.arange(run.length)) * run.stride % roots.m])
    return functools.reduce(modulus.polys.multiply, [roots.factors[label] for label in labels])


def _digit_by_digit(matrix: Array, field: Field, takes_octets: bool = False) -> Binder:
    """The product with a `syndrome_matrix`. It gives the lowest digit of each syndrome, then the next, and so on."""
    if field.order > 2:
        return dense_product(matrix.transpose(0, 2, 1).reshape(len(matrix), -1), field)
    # For a binary code, a digit is eight bits.
    whole_octets = np.pad(matrix, ((0, 0), (0, 0), (0, -matrix.shape[2] % 8)))
    by_octets = whole_octets.reshape(*matrix.shape[:2], -1, 8).transpose(0, 2, 1, 3)
    return bit_product(by_octets.reshape(len(matrix), -1), takes_octets, gives_octets=True)


def _syndromes_of_packed_bits(modulus: Modulus, run: RunOfZeros, length: int) -> Binder | None:
    """The syndromes of a packed binary word of this length. It is first folded to a few limbs modulo g."""
    g = generator_of_run(modulus, run)
    if length * degree(g) > _LARGEST_MATRIX:
        return None
    fold, degrees = compiled_folding(modulus.polys, g, length)
    return maps.chained(fold, _digit_by_digit(syndrome_matrix(modulus.roots, run, degrees), modulus.field, True))


def _compiled_syndromes(modulus: Modulus, run: RunOfZeros) -> Binder | None:
    """A long word is first reduced modulo g, which leaves its values at the zeros as they are."""
    roots, field, g = modulus.roots, modulus.field, generator_of_run(modulus, run)
    block = block_length(modulus.polys, g, roots.m)
    if block * run.length * degree(roots.minimal_polynomial) > _LARGEST_MATRIX:
        return None

    if block == roots.m:
        return _digit_by_digit(syndrome_matrix(roots, run), field)
    # The parity is −w·x^r, so its symbols have the degrees from −1 down to −r.
    of_parity = field.negate(syndrome_matrix(roots, run, -1 - np.arange(degree(g))))
    if field.order == 2:
        return maps.chained(compiled_packed_parity(modulus.polys, g, roots.m), _digit_by_digit(of_parity, field, True))
    return maps.chained(compiled_parity(modulus.polys, g, roots.m), _digit_by_digit(of_parity, field))


class CompiledDecoder:
    """The decoder of one run of zeros.

    Args:
        bind_syndromes: The map that `algebraic.AlgebraicDecoding` describes.
        of_packed_bits: For a binary code, it gives that map for packed words of any length.
    """

    def __init__(
        self,
        zeros: Zeros,
        bind_syndromes: Binder,
        bind_roots: Binder,
        of_packed_bits: Callable[[int], Binder | None] = lambda length: None,
    ) -> None:
        self._zeros = zeros._replace(locators=zeros.locators.astype(np.int64), weights=zeros.weights.astype(np.int64))
        self._splitting = zeros.kernel
        self._bind_syndromes = bind_syndromes
        self._bind_roots = bind_roots
        self._of_packed_bits = of_packed_bits

    @classmethod
    def of_checks(cls, field: Field, checks: Array, locators: Array) -> Self:
        """The decoder of a code whose checks are one run of powers of locators that lie in the field.

        Args:
            checks: [j, i] is a nonzero constant of the position j, times X_j^i.
            locators: The X_j, which are distinct and not zero. Any positions after the last of them are taken as right.
        """
        redundancy = checks.shape[1]
        inverse_powers = field.powers_of_each(field.inverses(locators), redundancy + 1)
        weights = field.multiply(locators, field.inverses(checks[: len(locators), 0]))
        zeros = Zeros(field, (1, 0), redundancy, locators, weights, lambda k: inverse_powers[None, :, k, None])
        bind_roots = _root_finder(zeros)
        assert bind_roots is not None  # Chien's search takes no more room than the syndromes
        return cls(zeros, dense_product(checks, field), bind_roots)

    @classmethod
    def of_run(cls, modulus: Modulus, run: RunOfZeros) -> Self | None:
        """The decoder for the length `modulus.period`. None if the zeros are too many, or their field too large."""
        roots, field = modulus.roots, modulus.field
        n, m = roots.m, degree(roots.minimal_polynomial)
        if m > 1 and field.order**m > LARGEST_SPLITTING_FIELD:
            return None
        if (run.offset + run.length) % n == 0:  # it ends at X^−1, and so starts at X from the other side
            run = RunOfZeros(run.length, n - run.stride, 1)
        bind_syndromes = _compiled_syndromes(modulus, run)
        exponents, places = locator_exponents(roots, run), field.order ** np.arange(m)
        zeros = Zeros(
            field,
            tuple(roots.minimal_polynomial.tolist()),
            run.length,
            locators=roots.digits(0, exponents) @ places,
            weights=roots.digits(-roots.first * np.arange(n)[::-1], (1 - run.offset) * exponents) @ places,
            inverse_powers=lambda k: roots.digits(np.arange(m)[:, None], -k * exponents),
            is_narrow_binary=field.order == 2 and run.offset == 1 and run.length % 2 == 0,
        )
        bind_roots = bind_syndromes and _root_finder(zeros)
        if not (bind_syndromes and bind_roots):
            return None
        return cls(zeros, bind_syndromes, bind_roots, functools.partial(_syndromes_of_packed_bits, modulus, run))

    def correct_in_numpy(self, rows: Array) -> Array | None:
        """`Corrector.correct` in NumPy. None, with the rows as they were, if compiled code should do it."""
        zeros, tables = self._zeros, self._splitting
        cost = in_numpy.numpy_decoding_cost(len(rows), rows.shape[1], zeros.length)
        if not isinstance(tables, Tabled) or not before_compiling.covers(algebraic.decode_algebraically, cost):
            return None
        return in_numpy.correct_in_numpy(tables, zeros.field.order, zeros.locators, zeros.weights, zeros.length, rows)

    def binder(self, with_erasures: bool) -> Binder:
        if with_erasures and self._zeros.is_narrow_binary:  # two tries take less time than Forney's formula
            return corrections.with_both_fillings(self.binder(False), self._zeros.length)
        return functools.partial(self._bind, with_erasures)

    def packed_binder(self, left_out: int) -> Binder | None:
        """The correction of a packed word whose first bits are zero and left out. None unless every error is a 1."""
        length = len(self._zeros.locators) - left_out
        bind_syndromes = self._of_packed_bits(length) if self._zeros.is_narrow_binary else None
        if bind_syndromes is None:
            return None

        def bind() -> CompiledFunction:
            to_syndromes = bind_syndromes()
            decoding = self._new_decoding(to_syndromes, mask_buffer(0))
            fields = algebraic.PackedDecoding(decoding, left_out, filling=-length % 8)
            return algebraic.decode_packed_bits.bind(fields, to_syndromes.word, to_syndromes.word)

        return bind

    def _bind(self, with_erasures: bool) -> CompiledFunction:
        to_syndromes = self._bind_syndromes()
        erased = mask_buffer(len(to_syndromes.word) if with_erasures else 0)
        fields = self._new_decoding(to_syndromes, erased)
        return algebraic.decode_algebraically.bind(fields, to_syndromes.word, to_syndromes.word, erased)

    def _new_decoding(self, to_syndromes: CompiledFunction, erased: Array) -> algebraic.AlgebraicDecoding:
        zeros = self._zeros

        def rows(count: int) -> Array:
            return np.zeros((count, zeros.length + 1), np.int64)

        return algebraic.AlgebraicDecoding(
            self._splitting,
            algebraic.ErrorValues(zeros.field.characteristic, zeros.field.order, zeros.locators, zeros.weights),
            zeros.is_narrow_binary,
            erased[: len(zeros.locators)],
            to_syndromes,
            256 if zeros.field.order == 2 else zeros.field.order,
            self._bind_roots(),
            syndromes=np.zeros(zeros.length, np.int64),
            recurrence=LocatorScratch(*rows(len(LocatorScratch._fields))),
            scratch=algebraic.ForneyScratch(*rows(len(algebraic.ForneyScratch._fields))),
        )
