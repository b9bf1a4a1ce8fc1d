"""The compiled function that multiplies one word by a matrix, with its table."""

from collections.abc import Callable
from typing import NamedTuple, Self

import numpy as np

from ..._kernels import bit_matrices, lanes
from ..._kernels.field.products import LARGEST_ORDER, LARGEST_PRIME
from ..._kernels.lanes import HALF, LANES, aligned_zeros, pad_rows, padded
from ..._kernels.one_word import maps, products
from ..._kernels.one_word.binding import Binder, CompiledFunction, buffer
from ..._support.checks import Array
from ..._support.integers import ceil_div, round_up
from ..._support.running.parallel import slices
from ..._support.running.stopping import check_abandoned
from .field import Field
from .prime_fields import prime_field

LARGEST_TABLE = 2**28
# Over a field of more than 256 elements a table grows with the square of the degree, and gains less.
_LARGEST_TABLE_OF_A_LARGE_FIELD = 2**24
# Columns of the identity matrix are copied if so many follow each other.
_SHORTEST_COPY = 8
_NIBBLE_BITS = 4
# Fewer products of 16 by 31 bits than this add up to less than 2^62.
_LONGEST_SPLIT_SUM = 2**15
_ENTRIES_AT_ONCE = 2**21
# The bytes of the second-level cache.
_CACHE = 2**19
# Estimated nanoseconds: for half a vector of a table, and for a product without one.
_LOOKUP, _LOOKUP_PAST_THE_CACHE = 0.6, 1.2
_PRODUCT = 1.0


class _Packing(NamedTuple):
    """How a word over a field of order 2^m becomes a string of bits. See `products.PackedWord`."""

    field: Field
    length: int
    plane_octets: int  # 0 where the word is taken as it lies in memory
    is_given_packed: bool = False  # whether the caller deals in those bits, and not in symbols

    @classmethod
    def of_input(cls, field: Field, length: int) -> Self:
        fills_its_type = field.degree == 8 * field.dtype.itemsize
        return cls(field, length, 0 if fills_its_type else ceil_div(length, 8))

    @classmethod
    def of_output(cls, field: Field, length: int) -> Self:
        in_planes, as_it_lies = cls(field, length, padded(length) // 8), cls(field, length, 0)
        return in_planes if in_planes.padded_octets < as_it_lies.padded_octets else as_it_lies

    @property
    def octets(self) -> int:
        return self.field.degree * self.plane_octets or self.length * self.field.dtype.itemsize

    @property
    def strip_width(self) -> int:
        return HALF if self.octets <= HALF else LANES

    @property
    def padded_octets(self) -> int:
        return round_up(self.octets, self.strip_width)

    def packed(self, words: Array) -> Array:
        """The bytes of each word."""
        if self.plane_octets == 0:
            return np.ascontiguousarray(words, self.field.dtype).view(np.uint8)
        whole = pad_rows(words, self.field.dtype)
        planes = (np.packbits(whole & (1 << plane), axis=1, bitorder="little") for plane in range(self.field.degree))
        return np.hstack([plane[:, : self.plane_octets] for plane in planes])

    def new_word(self) -> products.PackedWord:
        symbols, octets = buffer(self.length, self.field.dtype), buffer(self.octets, np.uint8)
        if self.is_given_packed:
            return products.PackedWord(octets, octets, 0, 0)
        if self.plane_octets == 0:
            return products.PackedWord(symbols, symbols.view(np.uint8), 0, 0)
        return products.PackedWord(symbols, octets, self.field.degree, self.plane_octets)


def _binary_table(matrix: Array, source: _Packing, target: _Packing) -> Array:
    field = source.field
    nibbles = 2 * source.octets
    of_bits = np.zeros((nibbles * _NIBBLE_BITS, target.padded_octets), np.uint8)
    for plane in range(field.degree):
        check_abandoned()
        if source.plane_octets:
            of_this_plane = of_bits[plane * 8 * source.plane_octets :][: source.length]
        else:
            of_this_plane = of_bits[plane :: field.degree]
        of_this_plane[:, : target.octets] = target.packed(field.scale(matrix, 1 << plane))
    by_strips = of_bits.reshape(nibbles, _NIBBLE_BITS, -1, target.strip_width).transpose(2, 0, 1, 3).view(np.uint64)
    table = aligned_zeros((len(by_strips), nibbles, products.NIBBLE_VALUES, target.strip_width), np.uint8)
    entries = table.view(np.uint64)
    for bit in range(_NIBBLE_BITS):
        np.bitwise_xor(entries[:, :, : 1 << bit], by_strips[:, :, bit, None], out=entries[:, :, 1 << bit : 2 << bit])
    return table


def _binary_product(matrix: Array, source: _Packing, target: _Packing) -> Binder:
    table = _binary_table(matrix, source, target)

    def bind() -> CompiledFunction:
        fields = products.BinaryProduct(source.new_word(), target.new_word(), table)
        return products.binary_product.bind(fields, fields.source.symbols, fields.target.symbols)

    return bind


def bit_product(matrix: Array, takes_octets: bool, gives_octets: bool) -> Binder:
    """The compiled product over GF(2). Its word or its output may have eight bits to a byte, the lowest first."""
    field, (length, width) = prime_field(2), matrix.shape
    source = _Packing.of_input(field, length)._replace(is_given_packed=takes_octets)
    target = _Packing(field, width, ceil_div(width, 8), True) if gives_octets else _Packing.of_output(field, width)
    return _binary_product(matrix.astype(np.uint8, copy=False), source, target)


def _takes_shuffles(shape: tuple[int, ...], field: Field) -> bool:
    """Whether byte shuffles are fastest. A symbol of up to four bits is one lookup, unless packing it costs more."""
    least_degree = 2 if max(shape) <= HALF else _NIBBLE_BITS + 1
    return field.characteristic == 2 and least_degree <= field.degree <= 8 and lanes.has_byte_shuffle()


def _affine_product(strips: Array, width: int, field: Field) -> Binder:
    table = aligned_zeros(strips.shape, np.uint8)
    table[...] = strips
    powers_of_2 = (1 << np.arange(8)) % field.order  # a symbol has none of the higher bits
    multiples = bit_matrices.bit_matrices(field.multiply(np.arange(field.order)[:, None], powers_of_2))

    def bind() -> CompiledFunction:
        word, out = buffer(table.shape[1], np.uint8), buffer(width, np.uint8)
        return products.affine_product.bind(products.AffineProduct(word, out, multiples, table), word, out)

    return bind


def _shuffle_product(matrix: Array, field: Field) -> Binder:
    length, width = matrix.shape
    strips = pad_rows(matrix, np.uint8).reshape(length, -1, HALF)[:, : ceil_div(width, HALF)].swapaxes(0, 1)
    if bit_matrices.has_gfni():
        return _affine_product(strips, width, field)
    nibbles = pad_rows(np.concatenate([strips & 15, strips >> _NIBBLE_BITS], axis=2), np.uint8)
    values = np.arange(products.NIBBLE_VALUES)
    of_nibbles = np.concatenate([values, values << _NIBBLE_BITS]) % field.order
    multiples = aligned_zeros((field.order, HALF), np.uint8)
    multiples[...] = field.multiply(np.arange(field.order)[:, None], of_nibbles)

    def bind() -> CompiledFunction:
        word, out = buffer(length, np.uint8), buffer(width, np.uint8)
        return products.shuffle_product.bind(products.ShuffleProduct(word, out, multiples, nibbles), word, out)

    return bind


def _digit_product(matrix: Array, field: Field) -> Binder:
    p, (length, width) = field.characteristic, matrix.shape
    strips = padded(width * field.degree) // LANES
    table = aligned_zeros((strips, length, field.order, LANES), np.uint8)
    places = [p**digit for digit in reversed(range(field.degree))]
    for factor in range(1, field.order):
        check_abandoned()
        multiples = field.scale(matrix, factor)
        digits = multiples if field.degree == 1 else np.hstack([multiples // place % p for place in places])
        table[:, :, factor] = pad_rows(digits, np.uint8).reshape(length, strips, LANES).swapaxes(0, 1)
    run = 255 // (p - 1) - 1
    largest_sum = (p - 1) * (min(run, length) + 1)
    step = p << max(0, (largest_sum // p).bit_length() - 1)

    def bind() -> CompiledFunction:
        word, out, sums = buffer(length, np.uint8), buffer(width, np.uint8), buffer(strips * LANES + width, np.uint8)
        fields = products.DigitProduct(word, out, p, field.degree, run, step, table, sums)
        return products.digit_product.bind(fields, word, out)

    return bind


def product_without_table(matrix: Array, field: Field) -> Binder:
    length, width = matrix.shape
    sums_fit = field.degree == 1 and length * field.order**2 < 2**62
    product = products.integer_product if sums_fit else products.any_product
    if sums_fit and length > width:
        product, matrix = products.integer_dot_products, matrix.T
    elif not sums_fit and field.degree == 1 and length < _LONGEST_SPLIT_SUM:
        product, matrix = products.split_dot_products, matrix.T
    entries = np.ascontiguousarray(matrix)

    def bind() -> CompiledFunction:
        word, out = buffer(length, field.dtype), buffer(width, field.dtype)
        fields = products.AnyProduct(field.kernel, word, out, entries, buffer(width, np.int64))
        return product.bind(fields, word, out)

    return bind


def table_bytes(shape: tuple[int, ...], field: Field) -> int | None:
    """The bytes of the table for a matrix of this shape. None if it gets no table."""
    if field.is_large:
        return None
    if _takes_shuffles(shape, field):
        size = shape[0] * ceil_div(shape[1], HALF) * 2 * HALF
    elif field.characteristic == 2:
        nibbles = 2 * _Packing.of_input(field, shape[0]).octets
        size = nibbles * products.NIBBLE_VALUES * _Packing.of_output(field, shape[1]).padded_octets
    elif field.characteristic <= LARGEST_PRIME and field.order <= LARGEST_ORDER:
        size = shape[0] * field.order * padded(shape[1] * field.degree)
    else:
        return None
    return (
        size if size <= (LARGEST_TABLE if field.order <= LARGEST_ORDER else _LARGEST_TABLE_OF_A_LARGE_FIELD) else None
    )


def product_cost(shape: tuple[int, ...], field: Field) -> float:
    """The estimated nanoseconds of `dense_product`."""
    size = table_bytes(shape, field)
    if size is None:
        return _PRODUCT * shape[0] * shape[1]
    choices = field.order  # of the entries, one in so many is read
    if field.characteristic == 2:
        choices = 1 if _takes_shuffles(shape, field) else products.NIBBLE_VALUES
    return (_LOOKUP if size <= _CACHE else _LOOKUP_PAST_THE_CACHE) * size / choices / HALF


def dense_product(matrix: Array, field: Field) -> Binder:
    """The compiled product with a matrix that is not empty."""
    matrix = matrix.astype(field.dtype, copy=False)
    if table_bytes(matrix.shape, field) is None:
        return product_without_table(matrix, field)
    if field.characteristic > 2:
        return _digit_product(matrix, field)
    if _takes_shuffles(matrix.shape, field):
        return _shuffle_product(matrix, field)
    length, width = matrix.shape
    return _binary_product(matrix, _Packing.of_input(field, length), _Packing.of_output(field, width))


def compiled_product(matrix: Array, field: Field) -> Binder:
    """`dense_product`, except that it copies where the matrix holds a part of the identity."""
    length, width = matrix.shape
    weights = np.count_nonzero(matrix, axis=0)
    units = np.flatnonzero((weights == 1) & (matrix == 1).any(axis=0))
    copied = maps.runs_of((matrix != 0).argmax(axis=0)[units], units)
    if len(units) == np.count_nonzero(weights):
        return maps.copying(length, width, field.dtype, copied)
    copied = copied[copied[:, 2] >= _SHORTEST_COPY]
    is_computed = weights > 0 if np.count_nonzero(weights) <= width - HALF else np.ones(width, bool)
    for _, first, count in copied.tolist():
        is_computed[first : first + count] = False
    if is_computed.all():
        return dense_product(matrix, field)
    columns = np.flatnonzero(is_computed)
    computed = maps.runs_of(np.arange(len(columns)), columns)
    return maps.assembled(dense_product(matrix[:, columns], field), width, copied, computed)


def compiled_linear_map(
    function: Callable[[Array], Array], shape: tuple[int, int], field: Field, most_entries: int
) -> Binder | None:
    """Any linear function of rows, compiled as its matrix of this shape. None if that is empty or too large."""
    length, width = shape
    if not 0 < length * width <= most_entries:
        return None
    matrix = np.empty(shape, field.dtype)
    for part in slices(length, length + width, _ENTRIES_AT_ONCE):
        matrix[part] = function(np.eye(part.stop - part.start, length, part.start, field.dtype))
    return compiled_product(matrix, field)
