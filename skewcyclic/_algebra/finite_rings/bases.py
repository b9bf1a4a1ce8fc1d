"""The base of a ring, from a user's argument: a field, the integers modulo p^e, or a Galois ring."""

import functools
import re

import galois

from ..._support.limits import LARGEST_EXTENSION
from ..fields.arguments import check_field
from ..fields.embeddings import conway_modulus
from ..fields.extension_fields import conway_field
from ..fields.prime_fields import integers_modulo
from .algebra import presented_algebra
from .relations import Base

_MODULI_BELOW = 2**31
_NUMBER = r"([0-9]{1,12})(?:\^([0-9]{1,2}))?"
_DECORATION = re.compile(r"\\math(?:bb|rm|bf)|[\s${}_]")
_INTEGERS = re.compile(rf"[Zℤ](?:/|mod)?\(?{_NUMBER}\)?[Zℤ]?", re.IGNORECASE)
_GALOIS_RING = re.compile(rf"GR\({_NUMBER},([0-9]{{1,3}})\)", re.IGNORECASE)
_FIELD = re.compile(rf"(?:G?F)?\(?{_NUMBER}\)?", re.IGNORECASE)


@functools.cache
def galois_ring(characteristic: int, degree: int) -> Base:
    """GR(p^e, m). Its α is the root of unity that reduces to the α of GF(p^m), a root of the Conway polynomial."""
    scalars = integers_modulo(characteristic)
    if degree == 1:
        return Base(scalars)
    field = conway_field(scalars.prime**degree)
    if scalars.exponent == 1:
        return Base(field)
    # Any lift of that polynomial gives the ring. A high power of its root is the root of unity.
    ring = presented_algebra(Base(scalars, tuple(conway_modulus(field))), ())
    alpha = ring.power(ring.generators[0], field.order ** (scalars.exponent - 1))
    return Base(scalars, tuple(ring.minimal_polynomial(alpha, ring.one).tolist()))


def _number(match: re.Match[str]) -> int:
    return int(int(match[1]) ** int(match[2] or 1))


def _check_modulus(modulus: int, text: str, name: str) -> None:
    if not 2 <= modulus < _MODULI_BELOW:
        raise ValueError(f"Argument '{name}' must have a modulus from 2 to below 2^31, unlike {text!r}.")
    primes, exponents = galois.factors(modulus)
    if len(primes) > 1:
        factors = " × ".join(f"Z_{p**e}" for p, e in zip(primes, exponents, strict=True))
        raise ValueError(
            f"Argument '{name}' must have a modulus that is a prime power, unlike {text!r}. Z_{modulus} is the product "
            f"{factors}, and so a code over it is one code over each of those."
        )


def read_base(value: object, name: str) -> Base:
    """A number is always the order of a field. Text may also be such as "Z4" or "GR(4, 2)"."""
    if not isinstance(value, str):
        return Base(check_field(value, name))
    text = _DECORATION.sub("", value).translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
    if match := _FIELD.fullmatch(text):
        return Base(check_field(_number(match), name))
    if (match := _INTEGERS.fullmatch(text) or _GALOIS_RING.fullmatch(text)) is None:
        raise ValueError(
            f"Argument '{name}' must be the order of a field, or text such as 'Z4' or 'GR(4, 2)', not {value[:40]!r}. "
            "Generators and relations are the next argument, as in FiniteRing('Z4', 'u^2 = 2')."
        )
    modulus, degree = _number(match), int(match[3]) if match.re is _GALOIS_RING else 1
    _check_modulus(modulus, value, name)
    if degree == 0 or (degree > 1 and integers_modulo(modulus).prime ** degree > LARGEST_EXTENSION):
        raise ValueError(
            f"Argument '{name}' must be GR(p^e, m) with m ≥ 1 and p^m up to 2^16, unlike {value!r}. The first number "
            "is the characteristic, and the second is the degree."
        )
    return galois_ring(modulus, degree)
