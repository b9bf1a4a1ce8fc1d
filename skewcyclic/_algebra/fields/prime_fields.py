"""The integers modulo a prime, and modulo a power of one."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeGuard

import galois
import numpy as np

from ..._kernels.field.modular import Modular
from ..._support import checks
from ..._support.arrays import add_modulo, subtract_modulo
from ..._support.checks import Array, storage
from ..._support.lazy import lazy
from ..._support.running.parallel import slices
from .conversion import GaloisField, classes_in, galois_field
from .field import Axis, Definition, Elements, Field, Scalars

# Floats hold every whole number below this.
_EXACT_IN_FLOATS = 2**53
# The error of an FFT is a small multiple of 2^−53·‖f‖·‖g‖. Below this bound on ‖f‖·‖g‖, rounding removes it.
_EXACT_IN_FFT = 2**42
# From this length of both factors, an FFT is faster than the direct product.
_FFT_FROM = 400
# A product of large matrices is cut into blocks of at most this many rows and columns.
_SIDE_OF_A_BLOCK = 1024


def _is_large_product(size_of_x: int, size_of_y: int, columns: int) -> bool:
    """Whether a factor or the work is that of several blocks."""
    return max(size_of_x, size_of_y) > 4 * _SIDE_OF_A_BLOCK**2 or size_of_x * columns > 4 * _SIDE_OF_A_BLOCK**3


def _is_narrow(x: object) -> TypeGuard[Array]:
    """Whether x is an unsigned array, whose type may be too narrow for a sum or a product."""
    return isinstance(x, np.ndarray) and x.dtype.kind == "u"


@dataclass(frozen=True)
class _ModularArithmetic(Scalars):
    """The arithmetic modulo a number below 2^31."""

    @property
    def characteristic(self) -> int:
        return self.order

    @lazy
    def kernel(self) -> Modular:
        return Modular(self.order)

    def conjugate(self, x: Elements, power: Elements | int) -> Elements:
        return x

    def add(self, x: Elements, y: Elements | int) -> Elements:
        if not isinstance(x, int) and _is_narrow(x):
            return add_modulo(x, np.asarray(y, x.dtype), self.order)
        return (x + y) % self.order

    def subtract(self, x: Elements, y: Elements | int) -> Elements:
        if not isinstance(x, int) and _is_narrow(x):
            return subtract_modulo(x, np.asarray(y, x.dtype), self.order)
        return (x - y) % self.order

    def negate(self, x: Elements) -> Elements:
        if isinstance(x, int):
            return -x % self.order
        return np.asarray((self.order - x) * (x != 0), x.dtype)

    def multiply(self, x: Elements, y: Elements | int) -> Elements:
        p = self.order
        if not isinstance(x, int) and _is_narrow(x):
            wide = storage(p * p)
            products = x.astype(wide, copy=False) * np.asarray(y, wide)
            return np.asarray(products - products // p * p, x.dtype)  # NumPy vectorizes //, but not %
        return x * y % p

    def sum(self, x: Array, axis: Axis) -> Array:
        return np.asarray(x.sum(axis, np.int64) % self.order)

    def matmul(self, x: Array, y: Array) -> Array:
        if y.ndim == 2 and x.shape[-1:] == y.shape[:1] and _is_large_product(x.size, y.size, y.shape[1]):
            rows = x.reshape(-1, len(y))
            return self._matmul_in_blocks(rows, y).reshape(*x.shape[:-1], y.shape[1])
        return self._matmul_of_floats(x, y)

    def _matmul_in_blocks(self, x: Array, y: Array) -> Array:
        """x @ y for two matrices. Only one block of each is ever held as floats, and Ctrl-C gets in between."""
        product = np.zeros((len(x), y.shape[1]), np.int64)
        for inner in slices(len(y), 1, _SIDE_OF_A_BLOCK):
            for columns in slices(y.shape[1], 1, _SIDE_OF_A_BLOCK):
                block = y[inner, columns]
                for rows in slices(len(x), max(block.shape), _SIDE_OF_A_BLOCK**2):
                    part = self._matmul_of_floats(x[rows, inner], block)
                    product[rows, columns] = self.add(part, product[rows, columns]) if inner.start else part
        return product

    def _matmul_of_floats(self, x: Array, y: Array) -> Array:
        top_x = int(x.max(initial=0))
        top_y = int(y.max(initial=0))
        if top_x * top_y * x.shape[-1] >= _EXACT_IN_FLOATS:
            return self._in_halves(self._matmul_of_floats, x, y)
        product = x.astype(np.float64) @ y.astype(np.float64)
        return np.asarray(product.astype(np.int64) % self.order)

    def _in_halves(self, product: Callable[[Array, Array], Array], x: Array, y: Array) -> Array:
        """A product too large for floats, by (high·2^b + low)·y = 2^b·(high·y) + low·y on the larger factor."""
        top_x = int(x.max())
        top_y = int(y.max())
        bits = max(top_x, top_y).bit_length() // 2
        mask = (1 << bits) - 1
        if top_x >= top_y:
            high = product(x >> bits, y)
            low = product(x & mask, y)
        else:
            high = product(x, y >> bits)
            low = product(x, y & mask)
        return np.asarray(((high << bits) + low) % self.order)


@dataclass(frozen=True)
class PrimeField(_ModularArithmetic, Field):
    """The integers modulo a prime."""

    root: int | None = None  # a user's primitive element, where it is not galois's default

    @property
    def galois(self) -> GaloisField:
        return galois_field(self.order, None, self.root)

    @lazy
    def alpha(self) -> int:
        return self.root or galois.primitive_root(self.order)

    @property
    def definition(self) -> Definition:
        return self.order if self.root is None else (self.order, None, self.root)

    @property
    def source(self) -> str:
        return str(self.order) if self.root is None else f"galois.GF({self.order}, primitive_element={self.root})"

    @property
    def prime_ring(self) -> Scalars:
        return prime_field(self.order)

    def power(self, element: int, exponent: int) -> int:
        return pow(element, exponent, self.order)

    def convolve(self, f: Array, g: Array) -> Array:
        if int(f.max()) * int(g.max()) * math.sqrt(f.shape[-1] * len(g)) > _EXACT_IN_FFT:
            return self._in_halves(self.convolve, f, g)
        if f.ndim == 1 and min(len(f), len(g)) < _FFT_FROM:
            product = np.convolve(f.astype(np.float64), g.astype(np.float64))
        else:
            length = f.shape[-1] + len(g) - 1
            size = 1 << length.bit_length()
            spectrum = np.fft.rfft(f, size) * np.fft.rfft(g, size)
            product = np.rint(np.fft.irfft(spectrum, size)[..., :length])
        return product.astype(np.int64) % self.order

    def accumulator(self, terms: int) -> type[np.signedinteger[Any]]:
        return np.int16 if terms * self.order**2 < 2**15 else np.int64

    def sign_representative(self, number: int) -> int:
        return number


@dataclass(frozen=True)
class IntegersModulo(_ModularArithmetic):
    """The integers modulo p^e, for e > 1."""

    @lazy
    def residue_field(self) -> Field:
        (p,), _ = galois.factors(self.order)
        return prime_field(p)

    @property
    def prime_ring(self) -> Scalars:
        return self

    @lazy
    def dtype(self) -> np.dtype[Any]:
        """The type that holds the modulus too, as sums need."""
        return storage(self.order + 1)

    @property
    def alpha(self) -> int:
        return 1

    @property
    def definition(self) -> Definition:
        return self.order

    @property
    def source(self) -> str:
        return repr(f"Z{self.order}")

    def inverse(self, element: int) -> int:
        return pow(element, -1, self.order)

    def read(self, value: object, name: str) -> Array:
        for theirs in classes_in(value):
            raise TypeError(
                f"Argument '{name}' must be over {self}, not over the field {theirs.name}, whose arithmetic is "
                "another. If you mean the same numbers, pass np.array(...) of it."
            )
        return checks.symbols(value, name, self.order).astype(self.dtype, copy=False)

    def __str__(self) -> str:
        return f"Z_{self.order}"


@functools.cache
def integers_modulo(prime_power: int) -> Scalars:
    return prime_field(prime_power) if galois.is_prime(prime_power) else IntegersModulo(prime_power)


@functools.cache
def prime_field(p: int, root: int | None = None) -> Field:
    return PrimeField(p, root)
