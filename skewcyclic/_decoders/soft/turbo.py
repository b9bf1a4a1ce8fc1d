"""The public turbo decoder of product codes. `_kernels/soft/turbo.py` has the algorithm."""

import functools
from typing import Any, NamedTuple

import numpy as np

from ..._kernels.lanes import HALF, aligned_zeros
from ..._kernels.soft.competitors import NO_KEY, ListScratch, ShortCode
from ..._kernels.soft.turbo import CERTAIN, Direction, Frames, decode_frames
from ..._spaces.base import CodeSpace
from ..._spaces.digit_matrices import digit_checks
from ..._spaces.modifications import Modified, Removal, Shortening
from ..._spaces.products import Product
from ..._support import checks
from ..._support.checks import Array
from ..._support.integers import ceil_div
from ..._support.lazy import lazy
from ..._support.naming import public
from ..._support.running.halting import with_halt_flag
from ..base import AnyCode, space_of
from .base import LikelihoodDecoder, SoftCandidates, component_code_of
from .bit_llrs import channel_llrs
from .values import SymbolCosts

_MOST_ITERATIONS = 1000
_USUAL_ITERATIONS = 3  # for a frame that is decoded
# These are fitted to simulations. The weights of the first and the last half iteration are for a code of distance 4.
# They fall with the cube root of the distance, since a bit's competitor then rests on more other bits.
_WEIGHTS_AT_DISTANCE_4 = 0.45, 0.75
_LEAST_DISTANCE, _MOST_DISTANCE = 2, 16
# A code gets one more test bit for so many of its checks.
_LEAST_TEST_BITS, _MOST_TEST_BITS, _CHECKS_TO_A_TEST_BIT = 2, 6, 8
# An LLR above this comes from bits that are certain.
_AS_GOOD_AS_CERTAIN = CERTAIN / 1024
_NANOSECONDS_FOR_A_BIT = 10


class _Array(NamedTuple):
    """How the bits of a word lie in the array of a product code."""

    product: Product
    positions: Array  # in the array, of each bit of the word
    blank: Array  # the LLRs of the array's other bits: certain where it is shortened, and 0 where it is punctured


def _array_of(code: CodeSpace) -> _Array | None:
    """The array behind a product code, or behind one that is shortened or punctured from it."""
    bits = code.alphabet.digit_count
    if product := code.find(Product):
        return _Array(product, np.arange(code.n * bits), np.zeros(code.n * bits, np.float32))
    modified = code.find(Modified)
    if not modified or not isinstance(modified.modification, Removal) or not (array := _array_of(modified.parent)):
        return None
    of_symbols, removed = array.positions.reshape(-1, bits), modified.modification.positions
    if isinstance(modified.modification, Shortening):
        array.blank[of_symbols[removed]] = CERTAIN
    return array._replace(positions=np.delete(of_symbols, removed, axis=0).ravel())


def suits_turbo_decoding(code: CodeSpace) -> bool:
    return code.field.characteristic == 2 and _array_of(component_code_of(code)) is not None


def _test_bit_count(code: CodeSpace) -> int:
    degree = code.field.degree
    wanted = _LEAST_TEST_BITS + code.redundancy * degree // _CHECKS_TO_A_TEST_BIT
    return min(wanted, _MOST_TEST_BITS, code.dimension * degree)


def short_code_of(code: CodeSpace) -> ShortCode:
    """The binary image of a code, with every pattern of its test bits."""
    matrix = digit_checks(code)
    length = code.n * code.alphabet.digit_count
    whole_limbs = np.pad(matrix, ((0, 0), (0, -length % HALF)))
    limbs = np.ascontiguousarray(np.packbits(whole_limbs, axis=1, bitorder="little")).view("<u4")
    count = _test_bit_count(code)
    test_bits = [sum(1 << pattern for pattern in range(2**count) if pattern >> bit & 1) for bit in range(count)]
    return ShortCode(length, 2 ** length.bit_length() - 1, limbs, np.array(test_bits, np.uint64))


def new_scratch(code: ShortCode) -> ListScratch:
    limbs, solved = ceil_div(code.length, HALF), len(code.checks) + len(code.test_bits)
    reliabilities = np.full(limbs * HALF, np.inf, np.float32)
    return ListScratch(
        llrs=np.zeros(limbs * HALF, np.float32),
        hard=np.zeros(limbs, np.uint32),
        reliabilities=reliabilities,
        reliability_bits=reliabilities.view(np.uint32),
        keys=np.full(limbs * HALF, NO_KEY, np.uint32),
        rows=np.zeros((solved, limbs), np.uint32),
        solved=np.zeros(solved, np.int64),
        solved_costs=np.zeros(solved, np.float32),
        flips=np.zeros(solved, np.uint64),
        costs=aligned_zeros((limbs, 2 ** len(code.test_bits), HALF), np.float32),
        competitors=np.zeros(limbs * HALF, np.float32),
        is_flipped=np.zeros(limbs * HALF, bool),
    )


def _nanoseconds_for_a_word(code: CodeSpace) -> float:
    """Each pattern takes a step for each limb and solved bit, and so does each pivot."""
    bits, check_bits = code.n * code.alphabet.digit_count, code.redundancy * code.field.degree
    tests = _test_bit_count(code)
    return float(
        _NANOSECONDS_FOR_A_BIT * bits + 2 * ceil_div(bits, HALF) * (check_bits + tests) * (2**tests + check_bits)
    )


@public
class TurboDecoder(LikelihoodDecoder[AnyCode]):
    """Soft decoding of a product code of characteristic 2, by decoding its rows and its columns in turn.

    Each row and each column gives an LLR for each of its bits, which the other direction then starts from. It stops as
    soon as the array is a codeword. If it is none after the last iteration, the count of errors is −1.

    It takes soft values as `SoftDecoder` does, with any common factor. So hard decisions will do too, as the LLRs ±1.
    It suits rows and columns of up to about 30 check bits.

    With `output="llrs"` it gives the values of its last half iteration. Their signs are its decisions. Their sizes rank
    the bits, but give no true chances: they are too small after an early stop, and too large after a failure.

    Args:
        code: A code from `product_code`, over GF(2^m) or over R. It may then be shortened and punctured, and last
            be interleaved.
        iterations: The most for one word, up to 1,000. One iteration decodes all rows and then all columns.

    Raises:
        ValueError: If the code is no such product, or has an odd characteristic.

    References:
        Pyndiah (1998) has the iteration, and Fossorier and Lin (1998) soft output from ordered statistics.

    Examples:
        >>> hamming = sc.BCH(31, 26).extend()
        >>> code = sc.product_code(hamming, hamming)
        >>> messages = code.random_messages(20, seed=1)
        >>> soft = sc.GaussianChannel(3, "bpsk", soft=True, rate=code.rate)(code.encode(messages), seed=2)
        >>> bool((sc.TurboDecoder(code).decode(soft) == messages).all())
        True
    """

    def __init__(self, code: AnyCode, iterations: int = 8) -> None:
        super().__init__(code)
        self._iterations = checks.integer(iterations, "iterations", 1, _MOST_ITERATIONS)
        self._component = component_code_of(space_of(code))
        if self._component.field.characteristic != 2:
            raise ValueError(f"TurboDecoder needs a code of characteristic 2, unlike {code!r}. Use SoftDecoder(code).")
        array = _array_of(self._component)
        if array is None:
            raise ValueError(
                f"Argument 'code' must come from product_code() and not be zero, unlike {code!r}. Only shorten(), "
                "puncture() and a last interleave() may follow. For any other code use SoftDecoder(code)."
            )
        self._array = array
        self._idle: list[tuple[Direction, Direction]] = []  # those that no thread is using

    @property
    def iterations(self) -> int:
        """The most iterations for one word.

        Returns:
            The number that it was made with.

        Examples:
            >>> sc.TurboDecoder(sc.product_code(sc.BCH(15, 11), sc.BCH(7, 4))).iterations
            8
        """
        return self._iterations

    @property
    def _summary(self) -> str:
        return f"{self._iterations} iterations"

    @lazy
    def _time_of_an_iteration(self) -> float:
        rows, columns = self._array.product.components
        return columns.n * _nanoseconds_for_a_word(rows) + rows.n * _nanoseconds_for_a_word(columns)

    @property
    def _longest_time(self) -> float:
        return self._iterations * self._time_of_an_iteration

    @property
    def _usual_time(self) -> float:
        return min(self._iterations, _USUAL_ITERATIONS) * self._time_of_an_iteration

    @lazy
    def _short_codes(self) -> list[ShortCode]:
        return list(map(short_code_of, self._array.product.components))

    @lazy
    def _weights(self) -> Array:
        """The weight of the extrinsic LLRs in each half iteration. It rises, as the inputs get more reliable."""
        product = self._array.product
        distances = np.clip(list(map(product.quick_bound, product.components)), _LEAST_DISTANCE, _MOST_DISTANCE)
        rising = np.linspace(*_WEIGHTS_AT_DISTANCE_4, 2 * self._iterations)
        return np.asarray(rising * np.tile(np.cbrt(4 / distances), self._iterations), np.float32)

    def _new_directions(self) -> tuple[Direction, Direction]:
        rows, columns = self._array.product.components
        positions = np.arange(len(self._array.blank), dtype=np.uint32).reshape(columns.n, rows.n, -1)
        of_rows, of_columns = (
            Direction(code, new_scratch(code), words.reshape(-1, code.length).copy(), np.zeros(words.size, np.float32))
            for code, words in zip(self._short_codes, (positions, positions.swapaxes(0, 1)), strict=True)
        )
        return of_rows, of_columns

    def _decode_arrays(self, soft: SymbolCosts) -> Frames:
        """The LLRs of the bits of each word after decoding, and whether they are those of a possible codeword."""
        _, positions, blank = self._array
        kept = slice(None) if len(positions) == len(blank) else positions
        frames = Frames(np.tile(blank, (len(soft.costs), 1)), np.zeros(len(soft.costs), bool))
        frames.llrs[:, kept] = channel_llrs(soft.costs, is_max_log=True).clip(-CERTAIN, CERTAIN)
        try:
            directions = self._idle.pop()
        except IndexError:
            directions = self._new_directions()
        decode = functools.partial(decode_frames, *directions, self._weights, frames, np.zeros_like(blank))
        with_halt_flag(decode, len(soft.costs) * self._longest_time)
        self._idle.append(directions)  # not after Ctrl-C, when the kernel may still be running
        return frames._replace(llrs=frames.llrs[:, kept])

    def _find_candidates(self, soft: SymbolCosts) -> SoftCandidates:
        llrs, is_decoded = self._decode_arrays(soft)
        alphabet = self._component.alphabet
        rows = alphabet.rows_of_digits((llrs < 0).view(np.uint8))
        if (
            alphabet.order > 2 and soft.costs.max() == np.inf
        ):  # a symbol can be impossible while each of its bits is not
            is_decoded &= soft.of_codewords(alphabet.numbers(rows)) < np.inf
        return SoftCandidates(rows, is_decoded)

    def _soft_output(self, soft: SymbolCosts) -> Array:
        llrs = self._decode_arrays(soft).llrs
        return np.where(np.abs(llrs) > _AS_GOOD_AS_CERTAIN, np.copysign(np.inf, llrs), llrs)

    def _definition(self) -> tuple[Any, ...]:
        return self.code, self._iterations

    def __repr__(self) -> str:
        return f"TurboDecoder({self.code!r}, iterations={self._iterations})"
