"""Tables of logarithms for an extension F_q[δ] of a field, which need no class of galois.

An element has the number Σ c_i·q^i, where the c_i are its digits in the basis 1, δ, δ², …. So its digits in base p are
its coordinates over F_p, as the kernels want it, and the elements of F_q keep their numbers.
"""

import functools

import galois
import numpy as np

from ..._kernels.field.tabled import Tabled
from ..._support.checks import Array, storage
from ..._support.integers import power_by_squaring
from .extension_fields import TabledField, tables_of_powers
from .field import Field
from .prime_fields import prime_field

# The tables of such a field take 10 MB.
LARGEST_SPLITTING_FIELD = 2**18
# The powers of the primitive element are computed in runs of this many.
_POWERS_AT_ONCE = 2**12


def _multiplication_by(digits: Array, minimal_polynomial: Array, field: Field) -> Array:
    """The matrix over F_p that multiplies by the element with these digits."""
    m = len(digits)
    top = field.negate(minimal_polynomial[:0:-1])  # the digits of δ^m
    times_basis = [digits]
    for _ in range(m - 1):
        last = times_basis[-1]
        times_basis.append(field.add(np.append(0, last[:-1]), field.multiply(top, int(last[-1]))))
    units = field.characteristic ** np.arange(field.degree)  # a basis of F_q over F_p
    products = field.multiply(np.array(times_basis)[:, None, :], units[:, None])
    return field.digits(products).reshape(m * field.degree, m * field.degree)


def _is_primitive(matrix: Array, p: int) -> bool:
    def is_one(exponent: int) -> bool:
        identity = np.eye(len(matrix), dtype=np.int64)
        return np.array_equal(power_by_squaring(matrix, exponent, identity, lambda x, y: x @ y % p), identity)

    units = p ** len(matrix) - 1
    return units == 1 or not any(is_one(units // prime) for prime in galois.factors(units)[0])


def _powers(matrix: Array, p: int) -> Array:
    """The numbers of all the powers of the primitive element that has this matrix."""
    field = prime_field(p)
    units = p ** len(matrix) - 1
    coordinates = np.eye(1, len(matrix), dtype=np.int64)
    while len(coordinates) < min(units, _POWERS_AT_ONCE):
        coordinates = np.vstack([coordinates, field.matmul(coordinates, matrix)])
        matrix = field.matmul(matrix, matrix)
    numbers = []
    for _ in range(0, units, len(coordinates)):
        numbers.append(coordinates @ p ** np.arange(len(matrix)))
        coordinates = field.matmul(coordinates, matrix)
    return np.concatenate(numbers)[:units]


@functools.lru_cache(16)
def splitting_field(field: Field, minimal_polynomial: tuple[int, ...]) -> Tabled:
    """The splitting field of an irreducible polynomial, highest degree first, with the conjugate x^p alone."""
    p, q, m = field.characteristic, field.order, len(minimal_polynomial) - 1
    candidates = range(q, q**m) if m > 1 else [field.alpha]
    matrices = (
        _multiplication_by(number // q ** np.arange(m) % q, np.array(minimal_polynomial), field)
        for number in candidates
    )
    cycle = _powers(next(matrix for matrix in matrices if _is_primitive(matrix, p)), p)
    # One type for all small fields spares compiling.
    return tables_of_powers(cycle, p, m * field.degree, 2, np.promote_types(storage(q**m), np.uint16))


def as_field(tables: Tabled) -> Field:
    """A `Field` on these tables, for arithmetic on arrays alone. It has no class of galois, and no definition."""
    field = TabledField(tables.order, modulus=0, root=int(tables.powers[1]))
    vars(field).update(kernel=tables, characteristic=tables.characteristic)
    return field
