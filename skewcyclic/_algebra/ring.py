"""The ring R = F_p + uF_p."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._support import checks
from .._support.checks import Array, Seed, Shape, storage
from .._support.limits import MAX_BYTES, check_bytes
from .._support.pickling import Defined
from . import text
from .border import GaloisField, field_symbols, galois_field
from .fields import check_prime
from .ring_array import RingArray


class Ring(Defined):
    """The ring F_p + uF_p with u² = 0, for a prime `p` below 2^31. Call it to make arrays.

    Examples:
        >>> R = sc.Ring(3)
        >>> print(R([1, 2, 0], [0, 1, 1]), R("1+2u"), R(["1+u", "2u"]))
        [1 2+u u] 1+2u [1+u 2u]
    """

    def __init__(self, p: int) -> None:
        self._p = check_prime(p).order

    @property
    def p(self) -> int:
        """The characteristic."""
        return self._p

    @property
    def order(self) -> int:
        """The number of elements, p²."""
        return self._p**2

    @property
    def field(self) -> GaloisField:
        """`galois.GF(p)`."""
        return galois_field(self._p)

    @property
    def u(self) -> RingArray:
        """The element u."""
        return self(0, 1)

    @property
    def elements(self) -> RingArray:
        """Every element, in the order of `RingArray.to_integers`."""
        check_bytes(f"The list of {self.order:,} elements", 32 * self.order, MAX_BYTES, "Use Ring.Integers.")
        return self.Integers(np.arange(self.order))

    def __call__(self, a: Any, b: Any = None) -> RingArray:
        """A new array a + ub from two arrays over F_p, or from one array of numbers, text or elements."""
        if b is None:
            return self._wrap(self._pairs(a, "a").copy())
        parts = field_symbols(a, "a", self._p), field_symbols(b, "b", self._p)
        if parts[0].shape != parts[1].shape and parts[0].ndim and parts[1].ndim:
            raise ValueError(f"Arguments 'a' and 'b' must have one shape, not {parts[0].shape} and {parts[1].shape}.")
        return self._join(*np.broadcast_arrays(*parts))

    def Zeros(self, shape: Shape) -> RingArray:
        """An array of zeros."""
        return self._wrap(np.zeros((*checks.shape_of(shape), 2), storage(self._p)))

    def Ones(self, shape: Shape) -> RingArray:
        """An array of ones."""
        return self(np.ones(checks.shape_of(shape), np.uint8))

    def Identity(self, n: int) -> RingArray:
        """The n × n identity matrix."""
        return self(np.eye(checks.integer(n, "n", 0), dtype=np.uint8))

    def Random(self, shape: Shape = (), seed: Seed = None) -> RingArray:
        """An array of uniformly random elements."""
        size = (*checks.shape_of(shape), 2)
        return self._wrap(checks.generator(seed).integers(self._p, size=size, dtype=storage(self._p)))

    def Integers(self, integers: Any) -> RingArray:
        """The elements a + ub with the numbers a + p·b."""
        b, a = np.divmod(checks.symbols(integers, "integers", self.order), self._p)
        return self._join(a, b)

    def _wrap(self, data: Array) -> RingArray:
        array = object.__new__(RingArray)
        array._ring, array._data = self, data
        return array

    def _join(self, a: Any, b: Any) -> RingArray:
        return self._wrap(np.stack([a, b], axis=-1).astype(storage(self._p), copy=False))

    def _pairs(self, value: Any, name: str) -> Array:
        """`value` as a checked array with a last axis (a, b). It may share memory with `value`."""
        if isinstance(value, RingArray):
            if value._ring != self:
                raise TypeError(f"Argument '{name}' must be over {self}, not over {value._ring}.")
            return checks.symbols(value._data, name, self._p)
        if isinstance(value, str):
            parts = text.parse(value, self._p, 1, allow_x=False)
            return np.array([part.sum() for part in parts], storage(self._p))
        if isinstance(value, np.ndarray) and value.dtype.kind in "UO":
            value = value.tolist()
        if isinstance(value, list | tuple) and not set(map(type, value)) <= {int}:
            return checks.plain_array([self._pairs(item, name) for item in value], name)
        a = field_symbols(value, name, self._p)
        return np.stack([a, np.zeros_like(a)], axis=-1)

    def _definition(self) -> tuple[Any, ...]:
        return (self._p,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ring) and other._p == self._p

    def __hash__(self) -> int:
        return hash((Ring, self._p))

    def __repr__(self) -> str:
        return f"Ring({self._p})"

    def __str__(self) -> str:
        return f"F_{self._p} + uF_{self._p}"

    def _repr_latex_(self) -> str:
        return rf"$\mathbb{{F}}_{{{self._p}}} + u\mathbb{{F}}_{{{self._p}}}$"
