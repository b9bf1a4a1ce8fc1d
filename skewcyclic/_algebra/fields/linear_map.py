"""Many words times one matrix."""

from typing import NamedTuple

import numpy as np

from ..._kernels.before_compiling import before_compiling
from ..._kernels.field import products
from ..._kernels.lanes import LANES, aligned_zeros, pad_rows
from ..._kernels.one_word.binding import Binder
from ..._kernels.one_word.driver import Batches, drive
from ..._support.checks import Array
from ..._support.integers import ceil_div, round_up
from ..._support.lazy import lazy
from ..._support.running.parallel import on_all_cores, slices, uses_threads
from .compiled_products import LARGEST_TABLE, compiled_product, product_cost, product_without_table
from .field import Field, Scalars, as_field

# One call of a kernel adds about this many vectors of a table, so that Ctrl-C gets in and its words stay in the cache.
_LOOKUPS_IN_A_CALL = 2**24
_SYMBOLS_IN_A_CALL = 2**18
# A table of groups is built for a batch of this many words, and only if it stays in the second-level cache.
_GROUPS_FROM = 2048
_LARGEST_TABLE_OF_GROUPS = 2**18
_LOOKUP_NANOSECONDS = 1
_BYTE_NANOSECONDS = 0.25
# A product of floats is faster when its words fit in the cache.
_ENTRIES_IN_THE_CACHE = 2**15
# One call of a compiled function takes about this many nanoseconds.
_NANOSECONDS_IN_A_CALL = 2**26
# A compiled function can beat a table of this many lookups: on packed bits, and on the digits of an odd field.
_PACKING_FROM, _DIGITS_FROM = 128, 12
# The nanoseconds in NumPy for a call, and for a product in an extension field.
_NUMPY_CALL, _NUMPY_PRODUCT = 3e5, 20


class _Table(NamedTuple):
    strips: products.Strips
    group: int  # the symbols to one lookup


def _strips_of(matrix: Array, group: int) -> tuple[Array, Array, Array]:
    """[i, j, s] is strip s of row j of group i. Also the first group that each strip needs, and the end of those."""
    padded = pad_rows(matrix, np.uint8)
    if extra := round_up(len(padded), group) - len(padded):
        padded = np.pad(padded, ((0, extra), (0, 0)))
    strips = padded.reshape(len(padded) // group, group, -1, LANES)
    is_used = np.asarray(strips.any(axis=(1, 3)))
    firsts = is_used.argmax(axis=0)
    ends = np.where(is_used.any(axis=0), len(is_used) - is_used[::-1].argmax(axis=0), 0)
    return strips, firsts, ends


def _tabulate(matrix: Array, scalars: Scalars, group: int, max_bytes: int) -> _Table | None:
    """The combinations of each group of rows. None if they take too much room."""
    strips, firsts, ends = _strips_of(matrix, group)
    heights = ends - firsts
    q = scalars.order
    if heights.sum() * q**group * LANES > max_bytes:
        return None
    entries = np.concatenate([strips[firsts[j] : ends[j], :, j] for j in range(len(firsts))])
    multiples = aligned_zeros((len(entries), q**group, LANES), np.uint8)
    for factor in range(1, q):
        multiples[:, factor] = scalars.scale(entries[:, 0], factor)
    for row in range(1, group):
        known = q**row  # the combinations of the rows before this one
        for factor in range(1, q):
            term = scalars.scale(entries[:, row, None], factor)
            multiples[:, factor * known : (factor + 1) * known] = scalars.add(multiples[:, :known], term)
    return _Table(products.Strips(multiples, firsts, ends, np.cumsum(heights) - heights), group)


def multiplies_as_floats(scalars: Scalars) -> bool:
    """Whether a batch goes through a product of float matrices, which is far faster than word by word."""
    return scalars.degree == 1 and scalars.order > products.LARGEST_PRIME


class CompiledMap:
    """A compiled function of one word, as a function of many. It gives `width` entries in about `cost` nanoseconds."""

    def __init__(self, bind: Binder, width: int, scalars: Scalars, cost: float) -> None:
        self._batches = Batches(bind)
        self._width = width
        self._dtype = scalars.dtype
        self._cost = cost + width * _BYTE_NANOSECONDS

    def __call__(self, words: Array) -> Array:
        out = np.empty((len(words), self._width), self._dtype)

        def map_run(run: slice) -> None:
            ours, target = words[run], out[run]
            for part in slices(len(ours), int(self._cost), _NANOSECONDS_IN_A_CALL):
                self._batches(ours[part].astype(self._dtype, copy=False), None, target[part])

        if uses_threads(len(words), self._cost):
            on_all_cores(map_run, 0, len(words), self._cost)
        else:
            map_run(slice(None))
        return out


class LinearMap:
    """Multiplication of many words by one matrix, prepared once."""

    def __init__(self, matrix: Array, scalars: Scalars) -> None:
        self._scalars = scalars
        self._matrix = matrix

    @lazy
    def compiled(self) -> Binder:
        """The compiled product for one word. The matrix must not be empty."""
        return compiled_product(self._matrix, as_field(self._scalars))

    @lazy
    def _compiled_map(self) -> CompiledMap | None:
        """The compiled product as a function of many words. None where a batch has a faster way."""
        scalars, matrix = self._scalars, self._matrix
        if not isinstance(scalars, Field) or matrix.size == 0 or (scalars.degree == 1 and scalars.order > 2):
            return None
        computed = len(matrix), max(1, int(np.count_nonzero(np.count_nonzero(matrix, axis=0) > 1)))
        cost = product_cost(computed, scalars)
        if scalars.order <= products.LARGEST_ORDER:
            _, firsts, ends = _strips_of(matrix, 1)
            least = max(_PACKING_FROM, cost / 2) if scalars.characteristic == 2 else _DIGITS_FROM
            if (ends - firsts).sum() < least:
                return None
        return CompiledMap(self.compiled, matrix.shape[1], scalars, cost)

    @lazy
    def _table(self) -> _Table | None:
        largest_order = products.LARGEST_PRIME if self._scalars.degree == 1 else products.LARGEST_ORDER
        has_kernel = self._scalars.order <= largest_order and self._matrix.size
        return _tabulate(self._matrix, self._scalars, 1, LARGEST_TABLE) if has_kernel else None

    @lazy
    def _table_of_groups(self) -> _Table | None:
        """The table with the largest groups, of those whose numbers fit in a byte."""
        q = self._scalars.order
        if self._table is None or self._table.strips.multiples.nbytes > _LARGEST_TABLE_OF_GROUPS:
            return None
        sizes = (group for group in range(min(8, len(self._matrix)), 1, -1) if q**group <= 256)
        tables = (_tabulate(self._matrix, self._scalars, group, _LARGEST_TABLE_OF_GROUPS) for group in sizes)
        return next(filter(None, tables), None)

    def __call__(self, words: Array) -> Array:
        """The products of the rows of `words`, which must hold scalars, in a new array."""
        if len(words) <= before_compiling.few_words and (in_numpy := self._multiply_in_numpy(words)) is not None:
            return in_numpy.astype(self._scalars.dtype)
        if self._compiled_map:
            return self._compiled_map(words)
        count, (length, width) = len(words), self._matrix.shape
        flat = np.empty(count * width + LANES, self._scalars.dtype)
        out = flat[: count * width].reshape(count, width)
        if self._table is None:
            for part in slices(count, length + width, max(_ENTRIES_IN_THE_CACHE, self._matrix.size)):
                out[part] = self._scalars.matmul(words[part], self._matrix)
            return out
        table = (count >= _GROUPS_FROM and self._table_of_groups) or self._table
        cost = len(table.strips.multiples) * _LOOKUP_NANOSECONDS + width * _BYTE_NANOSECONDS
        if not uses_threads(count, cost):
            self._multiply(table, words, flat)
            return out

        def multiply_run(run: slice) -> None:
            # The last products would be written into the next run, which another thread has. They go to a copy.
            end = max(run.start, run.stop - ceil_div(LANES, width))
            self._multiply(table, words[run.start : end], flat[run.start * width :])
            scratch = np.empty((run.stop - end) * width + LANES, flat.dtype)
            self._multiply(table, words[end : run.stop], scratch)
            flat[end * width : run.stop * width] = scratch[:-LANES]

        on_all_cores(multiply_run, 0, count, cost)
        return out

    def _multiply_in_numpy(self, words: Array) -> Array | None:
        """The products in NumPy. None if a kernel should compute them."""
        scalars, products_count = self._scalars, self._matrix.size * (len(words) + 1)
        if scalars.degree == 1:
            is_covered = before_compiling.covers(products.apply_table, _NUMPY_CALL + products_count)
            return scalars.matmul(words, self._matrix) if is_covered else None
        if before_compiling.covers(drive, _NUMPY_CALL + _NUMPY_PRODUCT * products_count):
            return scalars.sum(scalars.multiply(words[:, :, None], self._matrix), 1)
        return None

    def _multiply(self, table: _Table, words: Array, flat: Array) -> None:
        """Multiply by a table. This writes up to 63 bytes past the last product."""
        scalars = self._scalars
        length, width = self._matrix.shape
        apply = products.apply_table if scalars.degree == 1 else products.apply_table_in_any_field
        at_once = min(_LOOKUPS_IN_A_CALL // max(1, len(table.strips.multiples)), _SYMBOLS_IN_A_CALL // length)
        for part in slices(len(words), 1, at_once):
            numbers = np.ascontiguousarray(words[part], np.uint8)
            if not numbers.flags.writeable:  # the kernel would be compiled anew for it
                numbers = numbers.copy()
            if table.group > 1:
                symbols, numbers = numbers, np.empty((len(numbers), ceil_div(length, table.group)), np.uint8)
                products.number_groups(symbols, scalars.order, table.group, numbers)
            apply(scalars.kernel, numbers, table.strips, flat[part.start * width :], width)


def compile_products(scalars: Scalars) -> None:
    """Compile what a `LinearMap` over the field may use for a batch, whatever its matrix is."""
    ones = np.ones((2, 2), scalars.dtype)
    scalars.matmul(ones, ones)
    for count in 1, _GROUPS_FROM:
        LinearMap(ones, scalars)(np.zeros((count, 2), scalars.dtype))
    if not isinstance(scalars, Field):
        return
    if scalars.degree > 1 or scalars.order == 2:
        identity = np.eye(LANES, dtype=scalars.dtype)
        for matrix in identity, np.hstack([identity, 1 - identity]):  # all is copied, or a part
            Batches(compiled_product(matrix, scalars))
    if scalars.degree > 1:
        Batches(product_without_table(ones, scalars))
