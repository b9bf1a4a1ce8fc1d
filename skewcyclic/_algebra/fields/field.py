"""The finite field F_q. All arithmetic on its elements, outside the kernels, is here.

An element is galois's integer for it, from 0 to q − 1. Words and matrices hold elements in the narrow unsigned type
`Field.dtype`, unless the field is large. Polynomials hold them as int64, and a single one is a Python int.
"""

import abc
import math
from dataclasses import dataclass
from typing import Any, ClassVar, TypeAlias, TypeVar

import galois
import numpy as np

from ..._kernels.field.arithmetic import KernelField
from ..._support import checks
from ..._support.checks import Array, storage
from ..._support.integers import power_by_squaring
from ..._support.lazy import lazy
from ..._support.limits import LimitError
from .conversion import GaloisField, classes_in

Elements = TypeVar("Elements", int, Array)
Axis = int | tuple[int, ...] | None
# A prime, or else the order with galois's integers for the modulus and the primitive element.
Definition: TypeAlias = int | tuple[int, int | None, int]
USES_OF_LARGE_FIELDS = (
    "GF(2^m) up to m = 63 serves the polynomials of an OrePolyRing, GabidulinCode, LinearizedRSCode and skew_bch_code."
)


@dataclass(frozen=True)
class Scalars(abc.ABC):
    """What a coordinate is: an element of a field, or an integer modulo p^e. `spans.py` has their echelon forms."""

    order: int

    @abc.abstractmethod
    def add(self, x: Elements, y: Elements | int) -> Elements: ...

    @abc.abstractmethod
    def subtract(self, x: Elements, y: Elements | int) -> Elements: ...

    @abc.abstractmethod
    def negate(self, x: Elements) -> Elements: ...

    @abc.abstractmethod
    def multiply(self, x: Elements, y: Elements | int) -> Elements:
        """The products, in the type of x."""

    @abc.abstractmethod
    def sum(self, x: Array, axis: Axis) -> Array: ...

    @abc.abstractmethod
    def matmul(self, x: Array, y: Array) -> Array:
        """x @ y, as int64."""

    @property
    @abc.abstractmethod
    def characteristic(self) -> int: ...

    @property
    @abc.abstractmethod
    def kernel(self) -> KernelField:
        """The scalars, as an argument of kernels."""

    @property
    @abc.abstractmethod
    def alpha(self) -> int:
        """The primitive element of a field, which text calls α. Modulo p^e it is 1."""

    @property
    @abc.abstractmethod
    def definition(self) -> Definition:
        """What pickles and checkpoints store."""

    @property
    @abc.abstractmethod
    def source(self) -> str:
        """The argument that gives the scalars, as Python text."""

    @abc.abstractmethod
    def conjugate(self, x: Elements, power: Elements | int) -> Elements:
        """x^(p^power). The power may be negative, or an array with one for each element."""

    @property
    @abc.abstractmethod
    def residue_field(self) -> "Field":
        """The field itself, or F_p for the integers modulo p^e."""

    @property
    @abc.abstractmethod
    def prime_ring(self) -> "Scalars":
        """The multiples of 1. Every additive map is linear over them."""

    @abc.abstractmethod
    def inverse(self, element: int) -> int:
        """The inverse of a unit."""

    @abc.abstractmethod
    def read(self, value: object, name: str) -> Array:
        """A user's argument as a checked plain array. It may share memory with `value`."""

    @property
    def prime(self) -> int:
        return self.residue_field.characteristic

    @lazy
    def exponent(self) -> int:
        """The e of the characteristic p^e. It is 1 exactly for a field."""
        return round(math.log(self.characteristic, self.prime))

    @property
    def socle(self) -> int:
        """p^(e − 1), which generates the least ideal but zero. In a field it is 1."""
        return self.characteristic // self.prime

    def power_of_p_in(self, element: int) -> int:
        """The power of p that a nonzero element is a unit times. In a field it is 1."""
        return math.gcd(element, self.socle)

    @lazy
    def degree(self) -> int:
        """The m of a field of the order p^m. Modulo p^e it is 1."""
        return round(math.log(self.order, self.characteristic))

    def from_integer(self, number: int) -> int:
        """The sum of `number` ones."""
        return number % self.characteristic

    def scale(self, x: Array, factor: int) -> Array:
        """factor·x, which is x itself if the factor is 1."""
        return x if factor == 1 else self.multiply(x, factor)

    def digits(self, x: Array) -> Array:
        """The digits of each element in the base `characteristic`, as int64 on a new last axis, lowest first."""
        p = self.characteristic
        return np.asarray(x.astype(np.int64)[..., None] // p ** np.arange(self.degree) % p)

    @lazy
    def dtype(self) -> np.dtype[Any]:
        return storage(self.order)


@dataclass(frozen=True)
class Field(Scalars):
    """A finite field. A kind of field supplies the abstract methods, and everything above works through them."""

    # Whether it is GF(2^m) past 2^16 elements. Only polynomials and the codes by evaluation take such a field.
    is_large: ClassVar[bool] = False

    @property
    @abc.abstractmethod
    def galois(self) -> GaloisField:
        """The class of users' arrays."""

    @abc.abstractmethod
    def power(self, element: int, exponent: int) -> int:
        """A power of each element. The exponent may be negative."""

    @abc.abstractmethod
    def convolve(self, f: Array, g: Array) -> Array:
        """The int64 coefficients of f·g, or of each row of f times g. Neither may be empty."""

    @abc.abstractmethod
    def accumulator(self, terms: int) -> type[np.signedinteger[Any]]:
        """The narrowest type in which a kernel can add up this many products before it settles their sum."""

    @abc.abstractmethod
    def sign_representative(self, number: int) -> int:
        """One element of each pair ±c of nonzero elements, numbered from 1. The first is 1."""

    @property
    def residue_field(self) -> "Field":
        return self

    def refuse_large(self, what: str = "This call") -> None:
        """Refuse a large field, for work that needs tables of its elements."""
        if self.is_large:
            raise LimitError(
                f"{what} needs tables of the field, and GF(2^{self.degree}) is over their limit of 2^16 elements. "
                f"{USES_OF_LARGE_FIELDS}"
            )

    @property
    def is_default(self) -> bool:
        """Whether this field is `galois.GF(order)`, whose α in an extension is a root of the Conway polynomial."""
        return self.source == str(self.order)

    @property
    def key(self) -> tuple[int, ...]:
        """Equal for fields that number their elements alike, whatever their α is."""
        return (self.order,)

    @property
    def subfield_degrees(self) -> list[int]:
        """The degree of each subfield over the prime field, in rising order."""
        return [degree for degree in range(1, self.degree + 1) if self.degree % degree == 0]

    @property
    def subfield_orders(self) -> list[int]:
        return [self.characteristic**degree for degree in self.subfield_degrees]

    @property
    def signs(self) -> int:
        """How many elements 1 and −1 are."""
        return 1 if self.characteristic == 2 else 2

    def inverse(self, element: int) -> int:
        return self.power(element, -1)

    def inverses(self, x: Array) -> Array:
        """The inverses of nonzero elements, as x^(q − 2)."""
        return power_by_squaring(x, self.order - 2, np.ones_like(x), self.multiply)

    def powers(self, element: int, count: int) -> Array:
        """1, c, c², …, as `count` int64 entries."""
        result = np.ones(1, np.int64)
        while len(result) < count:
            following = self.multiply(result, self.power(element, len(result)))
            result = np.concatenate([result, following])
        return result[:count]

    def logarithms(self, base: int) -> Array:
        """For each nonzero element, its exponent to this primitive element. The entry of zero is 0."""
        logs = np.zeros(self.order, np.int64)
        logs[self.powers(base, self.order - 1)] = np.arange(self.order - 1)
        return logs

    def powers_of_each(self, elements: Array, count: int) -> Array:
        """[j, i] is the i-th power of element j."""
        powers = np.ones((len(elements), count), self.dtype)
        for i in range(1, count):
            powers[:, i] = self.multiply(powers[:, i - 1], elements)
        return powers

    def multiplicative_order(self, element: int) -> int:
        return next(int(e) for e in galois.divisors(self.order - 1) if self.power(element, e) == 1)

    def primitive_root_of_unity(self, n: int) -> int:
        """α^((q − 1)/n), which has the order n. That must divide q − 1."""
        return self.power(self.alpha, (self.order - 1) // n)

    def roots_of_unity(self, n: int) -> list[int]:
        """The elements with c^n = 1. They are a cyclic group of the order gcd(n, q − 1)."""
        count = math.gcd(n, self.order - 1)
        members = (self.power(element, (self.order - 1) // count) for element in range(1, self.order))
        generator = next(c for c in members if self.multiplicative_order(c) == count)
        return sorted(self.powers(generator, count).tolist())

    def read(self, value: object, name: str) -> Array:
        for theirs in classes_in(value):
            self._check_class(theirs, name)
        return checks.symbols(value, name, self.order)

    def _check_class(self, theirs: GaloisField, name: str) -> None:
        if theirs.order != self.order:
            raise TypeError(f"Argument '{name}' must be over GF({self.order}), not over {theirs.name}.")
        if self.degree > 1 and theirs is not self.galois and theirs.irreducible_poly != self.galois.irreducible_poly:
            raise TypeError(
                f"Argument '{name}' must be over GF({self.order}) with the modulus {self.galois.irreducible_poly}, not "
                f"with {theirs.irreducible_poly}. The two give their elements different numbers."
            )

    def __str__(self) -> str:
        return f"GF({self.order})"


def as_field(scalars: Scalars) -> Field:
    """The scalars, for work that needs a field. Integers modulo p^e are refused."""
    if not isinstance(scalars, Field):
        raise TypeError(
            f"This call needs a field, or a ring that contains one, and {scalars} is none. For a code over it, use "
            "with_metric('lee') or with_metric('homogeneous'), or take its residue_code() or torsion_code()."
        )
    return scalars
