"""The zeros α^c, α^(c+1), … of a BCH or Reed–Solomon code, where a user names c or α."""

from typing import NamedTuple, TypeAlias

import galois
import numpy as np

from ..._algebra.fields.arguments import check_field
from ..._algebra.fields.conversion import GALOIS_LOCK
from ..._algebra.fields.field import Field
from ..._algebra.polynomials.arithmetic import ONE, PolynomialRing, degree, times_power_of_x
from ..._algebra.polynomials.modulus import Modulus
from ..._algebra.polynomials.orders import first_primitive_polynomial, minimal_polynomial, period_of
from ..._algebra.rings.ore import OrePoly, ore_ring
from ..._algebra.rings.polynomial_base import read_polynomial
from ..._algebra.rings.scalars import read_unit
from ..._support.alerts import warn
from ..._support.checks import Array
from ..._support.integers import power_above
from ..._support.limits import LARGEST_EXTENSION, MAX_LENGTH

Alpha: TypeAlias = int | np.integer | str | galois.FieldArray | galois.Poly | OrePoly

# Past this order of a field, factoring its number of units may take long.
LARGEST_DEFAULT_FIELD = 2**64
_X = times_power_of_x(ONE, 1)


class RootOfUnity(NamedTuple):
    """α is root number `number` of x^order − 1, as `Roots` numbers them, or a conjugate of that."""

    order: int
    number: int

    def cosets(self, field: Field, first: int, count: int) -> set[int]:
        """The cyclotomic cosets of α^first and the next powers, `count` in all."""
        exponents = (first % self.order + np.arange(count, dtype=np.int64)) * self.number % self.order
        return set(Modulus(field, self.order).roots.labels[exponents].tolist())


def _of_extension_element(alpha: galois.FieldArray, field: Field) -> Array:
    theirs = type(alpha)
    if theirs.characteristic != field.characteristic or theirs.degree % field.degree or alpha.ndim:
        raise TypeError(f"Argument 'alpha' must be one element of {field} or of an extension, not over {theirs.name}.")
    if theirs.order <= LARGEST_EXTENSION:
        return minimal_polynomial(int(alpha), check_field(theirs, "alpha"), field)
    if field.degree > 1:
        raise ValueError(
            f"For an 'alpha' in a field as large as {theirs.name}, pass its minimal polynomial over {field}."
        )
    with GALOIS_LOCK:
        return np.array(alpha.minimal_poly().coeffs.tolist(), np.int64)


def _minimal_polynomial_of(alpha: Alpha, field: Field) -> Array:
    polys = PolynomialRing(field)
    if isinstance(alpha, str) and "x" in alpha.lower():
        alpha = ore_ring(polys)(alpha)
    if isinstance(alpha, galois.Poly | OrePoly):
        if isinstance(alpha, OrePoly):  # its σ does not matter
            alpha = alpha.coeffs
        return polys.monic(read_polynomial(ore_ring(polys), alpha, "alpha").residue)
    if isinstance(alpha, galois.FieldArray) and type(alpha).order != field.order:
        return _of_extension_element(alpha, field)
    element, _ = read_unit(field, alpha, "alpha")
    return np.array([1, field.negate(element)], np.int64)


def _check_order(order: int, n: int, shorten: bool) -> None:
    if order == n or (order > n and shorten):
        return
    advice = " Pass shorten=True for the code of that length, shortened." if order > n else ""
    raise ValueError(f"Argument 'alpha' has the order {order}, and the length is {n}.{advice}")


def _given_root(alpha: Alpha, field: Field, n: int, shorten: bool) -> RootOfUnity:
    f = _minimal_polynomial_of(alpha, field)
    period = period_of(f, field, MAX_LENGTH) if len(f) else None
    order = period.length * field.multiplicative_order(period.constant) if period else None
    if order is None or order > MAX_LENGTH:
        raise ValueError(f"Argument 'alpha' must be a root of unity of an order up to {MAX_LENGTH:,}, such as {n}.")
    if order % field.characteristic:
        roots = Modulus(field, order).roots
        for factor, leader in zip(roots.factors, roots.leaders.tolist(), strict=True):
            if np.array_equal(factor, f):
                _check_order(order, n, shorten)
                return RootOfUnity(order, leader)
    raise ValueError(f"Argument 'alpha' is reducible over {field}, and so is no minimal polynomial.")


def root_in_extension(alpha: Array, modulus: Array, field: Field, order: int) -> RootOfUnity:
    """The root of unity that is the polynomial `alpha` modulo an irreducible one, and has this order."""
    polys, roots = PolynomialRing(field), Modulus(field, order).roots

    def is_root_of(factor: Array) -> bool:
        if np.array_equal(alpha, _X):
            return np.array_equal(factor, modulus)
        value = factor[:1]
        for coefficient in factor[1:, None]:  # Horner's rule
            value = polys.remainder(polys.add(polys.multiply(value, alpha), coefficient), modulus)
        return not value.any()

    return RootOfUnity(order, next(int(i) for i, f in zip(roots.leaders, roots.factors, strict=True) if is_root_of(f)))


def _default_root(field: Field, n: int, shorten: bool) -> RootOfUnity:
    """The power of the order n of a primitive element, as in galois. With `shorten`, that element itself."""
    q, polys = field.order, PolynomialRing(field)
    order = power_above(q, n) - 1 if shorten else n
    if order > MAX_LENGTH:
        raise ValueError(f"A primitive element has the order {order:,}, over {MAX_LENGTH:,}. Pass another 'alpha'.")
    if order % field.characteristic == 0:
        raise ValueError(f"No element has the order {n} over {field}. Pass shorten=True, or another length.")
    roots = Modulus(field, order).roots
    m = degree(roots.minimal_polynomial)
    if q**m > LARGEST_DEFAULT_FIELD:
        raise ValueError(f"The roots of unity of the order {n} lie in GF({q}^{m}), which has no default. Pass 'alpha'.")
    modulus = first_primitive_polynomial(field, m) if m > 1 else np.array([1, field.negate(field.alpha)], np.int64)
    alpha = polys.power_modulo(_X, (q**m - 1) // order, modulus)
    return root_in_extension(alpha, modulus, field, order)


def _root_of_large_number(alpha: int, field: Field, n: int, shorten: bool) -> RootOfUnity:
    """The root for an int of p or more, if reducing it gives one. Mostly its digits are meant as a polynomial."""
    typed = f"{alpha:#x}" if field.characteristic == 2 else str(alpha)
    problem = f"Argument 'alpha' is the number {typed}, but a plain int is an element of GF({field.characteristic})."
    if field.order == 2:
        as_polynomial = f"OrePolyRing(2).from_digits('{alpha:X}', base=16)"
    else:
        as_polynomial = "that polynomial as text, such as 'x^2 + x + 2'"
    advice = (
        f"If its digits are the minimal polynomial of α, pass {as_polynomial}. "
        "If it is galois's integer for an element, pass GF(number), where GF is the field of α."
    )
    try:
        root = _given_root(alpha, field, n, shorten)
    except ValueError:
        raise ValueError(f"{problem} {advice}") from None
    warn(f"{problem} It was read as {field.from_integer(alpha)}. {advice}")
    return root


def read_alpha(alpha: Alpha | None, field: Field, n: int, shorten: bool) -> RootOfUnity:
    """The root that a user's `alpha` stands for. Its order is n, or with `shorten` at least n."""
    if alpha is None:
        return _default_root(field, n, shorten)
    if isinstance(alpha, int | np.integer) and alpha >= field.characteristic:
        return _root_of_large_number(int(alpha), field, n, shorten)
    return _given_root(alpha, field, n, shorten)
