"""The fields of order p^m with m > 1: by tables of logarithms, and past 2^16 elements by carry-less products."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import galois
import numpy as np

from ..._kernels.field import large_binary, polynomials, products
from ..._kernels.field.tabled import Tabled
from ..._support.checks import Array
from ..._support.integers import power_by_squaring
from ..._support.lazy import lazy
from ..._support.limits import LARGEST_EXTENSION
from ..._support.running.parallel import slices
from ..._support.running.stopping import compiling
from .conversion import GALOIS_LOCK, GaloisField, galois_field
from .field import Axis, Definition, Elements, Field, Scalars
from .prime_fields import prime_field

# One call of a kernel takes this many products, or this many inverses at worst, so that Ctrl-C gets in.
_PRODUCTS_IN_A_CALL, _ENTRIES_IN_A_CALL = 2**26, 2**20
# An FFT over F_p takes about as long as this many products for each coefficient.
_PRODUCTS_TO_A_COEFFICIENT = 200


def _like(result: Any, x: Elements, y: Elements | int) -> Elements:
    """The result as a Python int, or in the type of the first array."""
    if isinstance(x, int) and isinstance(y, int):
        return int(result)
    typed: Elements = np.asarray(result, np.asarray(y if isinstance(x, int) else x).dtype)
    return typed


def tables_of_powers(cycle: Array, p: int, degree: int, conjugates: int, dtype: np.dtype[Any]) -> Tabled:
    """A field's tables, from all powers of a primitive element, with logs of x^(p^j) for j < `conjugates`."""
    units = len(cycle)
    powers = np.concatenate([cycle, cycle, np.zeros(2 * units + 1, np.int64)])
    logs = np.full((conjugates, units + 1), 2 * units, np.uint32)
    logs[:, cycle] = np.outer(p ** np.arange(conjugates), np.arange(units)) % units
    lowest_digits = powers % p
    plus_one = logs[0, powers - lowest_digits + (lowest_digits + 1) % p]
    return Tabled(units + 1, p, logs, powers.astype(dtype), plus_one, p ** np.arange(degree, -1, -1))


@dataclass(frozen=True)
class ExtensionField(Field):
    """F_p[t] modulo an irreducible polynomial. That and the primitive element are galois's integers for them."""

    modulus: int
    root: int

    @lazy
    def characteristic(self) -> int:
        return int(galois.perfect_power(self.order)[0])

    @lazy
    def galois(self) -> GaloisField:
        galois_field(self.characteristic)  # galois would make it too, but slowly
        if self == conway_field(self.order):
            return galois_field(self.order)
        return galois_field(self.order, self.modulus, self.root)

    @property
    def alpha(self) -> int:
        return self.root

    @property
    def prime_ring(self) -> Scalars:
        return prime_field(self.characteristic)

    @property
    def key(self) -> tuple[int, ...]:
        return self.order, self.modulus

    @property
    def definition(self) -> Definition:
        return self.order, self.modulus, self.root

    @property
    def source(self) -> str:
        if self == conway_field(self.order):
            return str(self.order)
        modulus = self.galois.irreducible_poly
        return f"galois.GF({self.order}, irreducible_poly='{modulus}', primitive_element={self.root})"

    def sum(self, x: Array, axis: Axis) -> Array:
        p = self.characteristic
        if p == 2:
            return np.asarray(np.bitwise_xor.reduce(x, axis), np.int64)
        total: Any = 0
        for place in (p**digit for digit in range(self.degree)):
            total = total + (x // place % p).sum(axis, np.int64) % p * place
        return np.asarray(total)

    def matmul(self, x: Array, y: Array) -> Array:
        if min(x.ndim, y.ndim) == 0 or x.shape[-1] != y.shape[-min(y.ndim, 2)]:
            raise ValueError(f"Arrays of the shapes {x.shape} and {y.shape} have no matrix product.")
        if y.ndim == 1:
            return self.matmul(x, y[:, None])[..., 0]
        if y.ndim > 2:
            return self._matmul_of_stacks(x, y)
        words = np.array(x.reshape(math.prod(x.shape[:-1]), len(y)), self.dtype, order="C")
        matrix = np.array(y, self.dtype, order="C")
        totals = np.zeros((len(words), y.shape[1]), np.int64)
        for part in slices(len(words), matrix.size, _PRODUCTS_IN_A_CALL):
            products.accumulate_product(self.kernel, words[part], matrix, totals[part])
        return totals.reshape(*x.shape[:-1], y.shape[1])

    def _matmul_of_stacks(self, x: Array, y: Array) -> Array:
        stack = np.broadcast_shapes(x.shape[:-2], y.shape[:-2])
        left = np.broadcast_to(x, stack + x.shape[-2:])
        right = np.broadcast_to(y, stack + y.shape[-2:])
        result = np.zeros(stack + x.shape[-2:-1] + y.shape[-1:], np.int64)
        for index in np.ndindex(stack):
            result[index] = self.matmul(left[index], right[index])
        return result

    def convolve(self, f: Array, g: Array) -> Array:
        length = f.shape[-1] + len(g) - 1
        if f.shape[-1] * len(g) > _PRODUCTS_TO_A_COEFFICIENT * length * (2 * self.degree - 1):
            return self._convolve_digits(f, g)
        rows = np.array(f, np.int64, order="C", ndmin=2)
        totals = np.zeros((len(rows), length), np.int64)
        polynomials.convolve(self.kernel, rows, np.array(g, np.int64), totals)
        return totals.reshape(*f.shape[:-1], length)

    def _convolve_digits(self, f: Array, g: Array) -> Array:
        """One product over F_p, by Kronecker's substitution: each coefficient gets 2m − 1 places for its digits."""
        room = 2 * self.degree - 1

        def spread(h: Array) -> Array:
            digits = np.zeros((*h.shape, room), np.int64)
            digits[..., : self.degree] = self.digits(h)
            return digits.reshape(*h.shape[:-1], -1)

        length = f.shape[-1] + len(g) - 1
        digits = prime_field(self.characteristic).convolve(spread(f), spread(g))[..., : length * room]
        powers_of_t = self.powers(self.characteristic, room)  # galois's integer for t is p
        return self.matmul(digits.reshape(*f.shape[:-1], length, room), powers_of_t)

    def accumulator(self, terms: int) -> type[np.signedinteger[Any]]:
        return np.int16 if self.order <= 2**15 else np.int64

    def sign_representative(self, number: int) -> int:
        return self.power(self.root, number - 1)

    def __reduce__(self) -> tuple[Any, ...]:
        return extension_field, (self.order, self.modulus, self.root)  # a worker builds its tables once

    def __str__(self) -> str:
        return f"GF({self.order})" if self.is_default else self.source.removeprefix("galois.")


@dataclass(frozen=True)
class TabledField(ExtensionField):
    """An extension field with tables of logarithms. `_kernels/field/tabled.py` describes them."""

    @lazy
    def kernel(self) -> Tabled:
        with GALOIS_LOCK, compiling():
            cycle = np.asarray(self.galois.primitive_element ** np.arange(self.order - 1), np.int64)
        return tables_of_powers(cycle, self.characteristic, self.degree, self.degree, self.dtype)

    def log(self, element: int) -> int:
        """The exponent of α in a nonzero element."""
        return int(self.kernel.logs[0, element])

    def add(self, x: Elements, y: Elements | int) -> Elements:
        """The sums. For odd p they rest on x + y = x·(1 + y/x)."""
        if self.characteristic == 2:
            return _like(np.bitwise_xor(x, y), x, y)
        tables = self.kernel
        log_of_x = tables.logs[0].take(x).astype(np.intp)
        log_of_ratio = tables.logs[0].take(y) + (self.order - 1 - log_of_x)
        sums = tables.powers.take(log_of_x + tables.plus_one.take(log_of_ratio))
        return _like(np.where(np.equal(x, 0), y, sums), x, y)

    def subtract(self, x: Elements, y: Elements | int) -> Elements:
        negated: Any = y
        return self.add(x, self.negate(negated))

    def negate(self, x: Elements) -> Elements:
        return self.multiply(x, self.characteristic - 1)

    def multiply(self, x: Elements, y: Elements | int) -> Elements:
        logs = self.kernel.logs[0]
        return _like(self.kernel.powers.take(logs.take(x) + logs.take(y)), x, y)

    def power(self, element: int, exponent: int) -> int:
        if element == 0:
            return int(0**exponent)
        return int(self.kernel.powers[self.log(element) * exponent % (self.order - 1)])

    def conjugate(self, x: Elements, power: Elements | int) -> Elements:
        return _like(self.kernel.powers.take(self.kernel.logs[power % self.degree, x]), x, power)


def _quotient_of_binary(dividend: int, divisor: int) -> int:
    """The quotient of two polynomials over GF(2), whose bits are their coefficients."""
    quotient = 0
    while (shift := dividend.bit_length() - divisor.bit_length()) >= 0:
        quotient |= 1 << shift
        dividend ^= divisor << shift
    return quotient


@dataclass(frozen=True)
class LargeBinaryField(ExtensionField):
    """GF(2^m) with 16 < m < 64, which has no table of its elements. `_kernels/field/large_binary.py` computes in it."""

    is_large = True

    @lazy
    def dtype(self) -> np.dtype[Any]:
        """The one type that galois takes for all these fields."""
        return np.dtype(np.int64)

    @lazy
    def kernel(self) -> large_binary.LargeBinary:
        m = self.degree
        without_top = [f - self.order for f in (self.modulus, _quotient_of_binary(self.order**2, self.modulus))]
        raised = (np.array(without_top, np.uint64) << np.uint64(64 - m)).view(np.int64)
        raised_modulus, raised_reciprocal = raised.tolist()
        conjugates = np.zeros((m, large_binary.BYTES_OF_AN_ELEMENT, 256), np.int64)
        field = large_binary.LargeBinary(
            min(self.order, 2**63 - 1), m, without_top[0], raised_modulus, raised_reciprocal, conjugates
        )
        of_bits = 1 << np.arange(m, dtype=np.int64)
        for table in conjugates:
            for bit, image in enumerate(of_bits):
                place, known = bit // 8, 1 << bit % 8
                table[place, known : 2 * known] = table[place, :known] ^ image
            large_binary.multiply_each(field, of_bits, of_bits)
        return field

    def _entry_by_entry(self, operate: Callable[..., None], *operands: Array | int) -> Array:
        """The result of a kernel that overwrites its first array, for operands of any shapes that broadcast."""
        arrays = [np.array(array, np.int64, order="C") for array in np.broadcast_arrays(*operands)]
        for part in slices(arrays[0].size, 1, _ENTRIES_IN_A_CALL):
            operate(self.kernel, *(array.reshape(-1)[part] for array in arrays))
        return arrays[0]

    def add(self, x: Elements, y: Elements | int) -> Elements:
        return _like(np.bitwise_xor(x, y), x, y)

    def subtract(self, x: Elements, y: Elements | int) -> Elements:
        return self.add(x, y)

    def negate(self, x: Elements) -> Elements:
        return self.add(x, 0)

    def multiply(self, x: Elements, y: Elements | int) -> Elements:
        return _like(self._entry_by_entry(large_binary.multiply_each, x, y), x, y)

    def conjugate(self, x: Elements, power: Elements | int) -> Elements:
        return _like(self._entry_by_entry(large_binary.conjugate_each, x, power % self.degree), x, power)

    def inverses(self, x: Array) -> Array:
        return self._entry_by_entry(large_binary.invert_each, x)

    def power(self, element: int, exponent: int) -> int:
        base = int(self.inverses(np.array(element))) if exponent < 0 else element
        if base == 0:
            return int(0**exponent)
        return power_by_squaring(base, abs(exponent) % (self.order - 1), 1, self.multiply)

    def read(self, value: object, name: str) -> Array:
        return super().read(value, name).astype(self.dtype)


@functools.cache
def extension_field(order: int, modulus: int, root: int) -> Field:
    kind = LargeBinaryField if order > LARGEST_EXTENSION and order % 2 == 0 else TabledField
    return kind(order, modulus, root)


@functools.cache
def conway_field(order: int) -> Field:
    p, m = galois.perfect_power(order)
    galois_field(p)
    with GALOIS_LOCK:
        return extension_field(order, int(galois.conway_poly(p, m)), p)
