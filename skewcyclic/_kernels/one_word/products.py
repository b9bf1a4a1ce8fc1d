"""One word times a matrix, in several ways. `_algebra/fields/compiled_products.py` chooses one and builds its table."""

from collections.abc import Callable
from typing import NamedTuple

from ..._support.checks import Array
from ..bit_matrices import times_matrix
from ..field.arithmetic import KernelField, accumulate_multiple, settle
from ..field.products import reduced
from ..integers import signed
from ..jit import inlined
from ..lanes import (
    HALF,
    LANES,
    Vector,
    add,
    bit_and,
    bit_or,
    bit_xor,
    differ,
    fill,
    load,
    load_half,
    load_octets,
    multiply,
    shuffle_bytes,
    spread,
    store,
    store_octets,
)
from .binding import compiled_function
from .buffers import clear, copy_into

NIBBLE_VALUES = 16


class PackedWord(NamedTuple):
    """A word over a field of order 2^m, and the same as a string of bits.

    Plane j is bit j of every symbol. With no planes, `octets` is the memory of the word itself.
    """

    symbols: Array
    octets: Array
    planes: int
    plane_octets: int


class BinaryProduct(NamedTuple):
    source: PackedWord
    target: PackedWord
    table: Array  # [s, i, v] is strip s of the packed product for the bits that are v in nibble i, and 0 elsewhere


def _adding(width: int, load_entry: Callable[[Array, int], Vector]) -> Callable[[Array, Array, Array], None]:
    """The sum of one entry of the table for each nibble, for strips of this width."""

    def add_entries(table: Array, octets: Array, sums: Array) -> None:
        entry = 0
        for strip in range(len(table)):
            total = load_entry(table, 0)  # the nibble 0 gives zeros
            for octet in octets:
                low = load_entry(table, entry + (octet & 15) * width)
                high = load_entry(table, entry + (NIBBLE_VALUES + (octet >> 4)) * width)
                total = bit_xor(total, bit_xor(low, high))
                entry += 2 * NIBBLE_VALUES * width
            store(sums, strip * width, total)

    return inlined(add_entries)


_add_halves, _add_vectors = _adding(HALF, load_half), _adding(LANES, load)


@compiled_function
def binary_product(product: BinaryProduct) -> int:
    """The product in characteristic 2. It is linear in the bits, so it is one XOR for each four of them."""
    source, target, table = product
    for plane in range(source.planes):  # a store may run over into the next plane
        bit = fill(source.symbols, 1 << plane)
        for at in range(0, len(source.symbols), LANES):
            mask = differ(bit_and(load(source.symbols, at), bit), fill(bit, 0))
            store_octets(source.octets, plane * source.plane_octets + (at >> 3), mask)

    if table.shape[3] == HALF:
        _add_halves(table, source.octets, target.octets)
    else:
        _add_vectors(table, source.octets, target.octets)

    for plane in range(target.planes):
        for at in range(0, len(target.symbols), LANES):
            bits = spread(
                target.symbols, load_octets(target.octets, plane * target.plane_octets + (at >> 3)), 1 << plane
            )
            store(target.symbols, at, bit_or(bits, load(target.symbols, at)) if plane else bits)
    return 0


class ShuffleProduct(NamedTuple):
    word: Array
    out: Array
    multiples: Array  # [c] has c times each value of the low nibble, and then of the high one
    nibbles: Array  # [s, i] has the low nibbles of strip s of row i, and then the high ones


@compiled_function
def shuffle_product(product: ShuffleProduct) -> int:
    """The product over a field of bytes in characteristic 2: as `binary_product`, from far smaller tables."""
    word, out, multiples, nibbles = product
    entry = 0
    for strip in range(len(nibbles)):
        total = load_half(multiples, 0)  # those of 0
        for symbol in word:
            low = shuffle_bytes(multiples, symbol * HALF, load_half(nibbles, entry))
            high = shuffle_bytes(multiples, symbol * HALF + NIBBLE_VALUES, load_half(nibbles, entry + HALF))
            total = bit_xor(total, bit_xor(low, high))
            entry += 2 * HALF
        store(out, strip * HALF, total)
    return 0


class AffineProduct(NamedTuple):
    word: Array
    out: Array
    multiples: Array  # [c] is the matrix of bits that multiplies by c
    strips: Array  # [s, i] is strip s of row i


@compiled_function
def affine_product(product: AffineProduct) -> int:
    """`shuffle_product` for a processor with GFNI: one instruction in place of two, from half the table."""
    word, out, multiples, strips = product
    entry = 0
    for strip in range(len(strips)):
        total = fill(load_half(strips, 0), 0)
        for symbol in word:
            total = bit_xor(total, times_matrix(load_half(strips, entry), multiples[symbol]))
            entry += HALF
        store(out, strip * HALF, total)
    return 0


class DigitProduct(NamedTuple):
    word: Array
    out: Array
    p: int
    degree: int
    run: int  # this many terms and one reduced sum fit in a byte
    step: int  # for `reduced`
    table: Array  # [s, i, c] is strip s of c times row i, as digits: the highest of all entries first
    sums: Array


@compiled_function
def digit_product(product: DigitProduct) -> int:
    """The product over a small odd field. It adds multiples of the rows as bytes, and seldom reduces them."""
    word, out, p, degree, run, step, table, sums = product
    entry = 0
    for strip in range(len(table)):
        total = fill(table, 0)
        first = 0
        while first < len(word):
            for symbol in word[first : first + run]:
                total = add(total, load(table, entry + symbol * LANES))
                entry += table.shape[2] * LANES
            total = reduced(total, step, p)
            first += run
        store(sums, strip * LANES, total)
    # Horner's rule joins the digits. A store runs over into the next digits, so each result goes behind them all.
    joined = sums[len(table) * LANES :] if degree > 1 else sums
    if degree > 1:
        for at in range(0, len(out), LANES):
            total = load(sums, at)
            for digit in range(1, degree):
                total = add(multiply(total, fill(total, p)), load(sums, digit * len(out) + at))
            store(joined, at, total)
    copy_into(out, joined)
    return 0


class AnyProduct(NamedTuple):
    field: KernelField
    word: Array
    out: Array
    matrix: Array
    totals: Array


@compiled_function
def integer_product(product: AnyProduct) -> int:
    """The product over a prime field in which a whole sum of products fits in an int64."""
    field, word, out, matrix, totals = product
    clear(totals)
    for row in range(len(word)):
        symbol, entries = word[row], matrix[row]
        for column in range(len(totals)):
            totals[column] += signed(symbol) * signed(entries[column])
    for column in range(len(out)):
        out[column] = settle(field, totals[column])
    return 0


@compiled_function
def integer_dot_products(product: AnyProduct) -> int:
    """`integer_product` with the transposed matrix. It suits a long word and a short output."""
    field, word, out, columns, _ = product
    for column in range(len(out)):
        entries, total = columns[column], 0
        for row in range(len(word)):
            total += signed(word[row]) * signed(entries[row])
        out[column] = settle(field, total)
    return 0


@compiled_function
def split_dot_products(product: AnyProduct) -> int:
    """`integer_dot_products` for a prime so large that only the sums for 16 bits of each symbol fit in an int64."""
    field, word, out, columns, _ = product
    for column in range(len(out)):
        entries, low, high = columns[column], 0, 0
        for row in range(len(word)):
            low += (signed(word[row]) & 0xFFFF) * signed(entries[row])
            high += (signed(word[row]) >> 16) * signed(entries[row])
        out[column] = settle(field, low + (settle(field, high) << 16))
    return 0


@compiled_function
def any_product(product: AnyProduct) -> int:
    """The product over any field, with no table."""
    field, word, out, matrix, totals = product
    clear(totals)
    for row in range(len(word)):
        if word[row]:
            accumulate_multiple(field, totals, word[row], matrix[row], signed(0))
    for column in range(len(out)):
        out[column] = settle(field, totals[column])
    return 0
