"""Counting, listing and drawing the codes of a length, straight from their classification."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypedDict, Unpack, overload

from ..._algebra.inner_products import FormName, read_form
from ..._algebra.polynomials.pairs import Pair
from ..._algebra.rings.ore import OrePolyRing
from ..._algebra.rings.polynomial_base import P, Parent, wrap_polynomial
from ..._algebra.rings.scalars import Unit
from ..._algebra.rings.skew import SkewPolyRing
from ..._support import checks
from ..._support.checks import Seed
from ..._support.naming import public
from ..cyclic import CyclicCode
from ..skew_cyclic import SkewCyclicCode
from .enumeration import CodeEnumeration
from .ring_or_field import AnyCode, AnyRing, public_code, read_ambient


class Wishes(TypedDict, total=False):
    """The keywords that the calls share."""

    constant: Unit
    self_orthogonal: bool | None
    self_dual: bool | None
    lcd: bool | None
    dual_containing: bool | None
    form: FormName


def read_enumeration(
    S: object, n: object, constant: object, free: object, form: object = "euclidean", **filters: object
) -> CodeEnumeration:
    """The enumeration that a user's arguments ask for."""
    ambient = read_ambient(S, n, constant)
    wanted = {name: checks.optional_flag(value, name) for name, value in filters.items()}
    having = frozenset(name for name, value in wanted.items() if value is True)
    lacking = frozenset(name for name, value in wanted.items() if value is False)
    is_hermitian = read_form(form, ambient.field).is_hermitian
    if is_hermitian and not having | lacking:
        raise ValueError(
            "Argument 'form' says which dual the filters mean, so it needs one of 'self_orthogonal', "
            "'dual_containing', 'self_dual' and 'lcd'."
        )
    is_over_field = isinstance(S, OrePolyRing)
    return CodeEnumeration(ambient, checks.optional_flag(free, "free"), is_over_field, having, lacking, is_hermitian)


def _read_dimension(dimension: object, enumeration: CodeEnumeration) -> int | None:
    return checks.optional_integer(dimension, "dimension", 0, enumeration.width)


@public
def count_codes(
    S: AnyRing,
    n: int,
    dimension: int | None = None,
    free: bool | None = None,
    *,
    constant: Unit = 1,
    self_orthogonal: bool | None = None,
    self_dual: bool | None = None,
    lcd: bool | None = None,
    dual_containing: bool | None = None,
    form: FormName = "euclidean",
) -> int:
    """The number of skew cyclic codes of length n, the zero code and the whole space among them.

    Args:
        S: A `SkewPolyRing` for codes over R, or an `OrePolyRing` for codes over the field.
        n: The length.
        dimension: Only codes with q^dimension words.
        free: True for the free codes only, False for the others, None for both. Over a field all are free.
        constant: The λ of x^n − λ.
        self_orthogonal: Codes that lie in their dual. This filter and the next three work as `free` does.
        self_dual: Codes that equal their dual.
        lcd: Codes that meet their dual in zero.
        dual_containing: Codes that contain their dual.
        form: "euclidean" or "hermitian": the dual that those four filters mean.

    Returns:
        The exact number.

    Raises:
        LimitError: If there is no formula for these filters, and too many families to add up.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.
        Boucher, Geiselmann and Ulmer, arXiv:math/0604603, for skew cyclic codes over a field.

    Examples:
        >>> S = sc.SkewPolyRing(3, s=-1)
        >>> sc.count_codes(S, 20), sc.count_codes(S, 4, free=True)
        (1113879, 16)
        >>> sc.count_codes(sc.OrePolyRing(4), 30)
        240065
    """
    enumeration = read_enumeration(
        S,
        n,
        constant,
        free,
        form,
        self_orthogonal=self_orthogonal,
        self_dual=self_dual,
        lcd=lcd,
        dual_containing=dual_containing,
    )
    return enumeration.count(_read_dimension(dimension, enumeration))


@overload
def iter_codes(
    S: SkewPolyRing, n: int, dimension: int | None = None, free: bool | None = None, **wishes: Unpack[Wishes]
) -> Iterator[SkewCyclicCode]: ...
@overload
def iter_codes(
    S: OrePolyRing, n: int, dimension: int | None = None, free: bool | None = None, **wishes: Unpack[Wishes]
) -> Iterator[CyclicCode]: ...
@public
def iter_codes(
    S: AnyRing,
    n: int,
    dimension: int | None = None,
    free: bool | None = None,
    *,
    constant: Unit = 1,
    self_orthogonal: bool | None = None,
    self_dual: bool | None = None,
    lcd: bool | None = None,
    dual_containing: bool | None = None,
    form: FormName = "euclidean",
) -> Iterator[AnyCode]:
    """Each skew cyclic code of length n once, lazily and in a fixed order.

    Args:
        S: A `SkewPolyRing` for codes over R, or an `OrePolyRing` for codes over the field.
        n: The length.
        dimension: Only codes with q^dimension words.
        free: True for the free codes only, False for the others, None for both.
        constant: The λ of x^n − λ.
        self_orthogonal: Codes that lie in their dual. This filter and the next three work as `free` does.
        self_dual: Codes that equal their dual.
        lcd: Codes that meet their dual in zero.
        dual_containing: Codes that contain their dual.
        form: "euclidean" or "hermitian": the dual that those four filters mean.

    Returns:
        An iterator over `SkewCyclicCode`s, or over `CyclicCode`s for an `OrePolyRing`.

    Raises:
        LimitError: If the length is too large to list, as the manual's page on limits says.

    Examples:
        >>> [code.type for code in sc.iter_codes(sc.SkewPolyRing(3), 2, dimension=3)]
        [(1, 1), (1, 1)]
    """
    enumeration = read_enumeration(
        S,
        n,
        constant,
        free,
        form,
        self_orthogonal=self_orthogonal,
        self_dual=self_dual,
        lcd=lcd,
        dual_containing=dual_containing,
    )
    return (
        public_code(S, enumeration.ambient, form) for form in enumeration.forms(_read_dimension(dimension, enumeration))
    )


@overload
def random_code(
    S: SkewPolyRing,
    n: int,
    dimension: int | None = None,
    free: bool | None = None,
    seed: Seed = None,
    **wishes: Unpack[Wishes],
) -> SkewCyclicCode: ...
@overload
def random_code(
    S: OrePolyRing,
    n: int,
    dimension: int | None = None,
    free: bool | None = None,
    seed: Seed = None,
    **wishes: Unpack[Wishes],
) -> CyclicCode: ...
@public
def random_code(
    S: AnyRing,
    n: int,
    dimension: int | None = None,
    free: bool | None = None,
    seed: Seed = None,
    *,
    constant: Unit = 1,
    self_orthogonal: bool | None = None,
    self_dual: bool | None = None,
    lcd: bool | None = None,
    dual_containing: bool | None = None,
    form: FormName = "euclidean",
) -> AnyCode:
    """A uniformly random one of the codes that `count_codes` counts.

    Args:
        S: A `SkewPolyRing` for a code over R, or an `OrePolyRing` for one over the field.
        n: The length.
        dimension: Only a code with q^dimension words.
        free: True for a free code, False for another, None for either.
        seed: For the same code in every run.
        constant: The λ of x^n − λ.
        self_orthogonal: A code that lies in its dual. This filter and the next three work as `free` does.
        self_dual: A code that equals its dual.
        lcd: A code that meets its dual in zero.
        dual_containing: A code that contains its dual.
        form: "euclidean" or "hermitian": the dual that those four filters mean.

    Returns:
        A `SkewCyclicCode`, or a `CyclicCode` for an `OrePolyRing`.

    Raises:
        ValueError: If there is no such code.
        LimitError: As in `count_codes`.

    Examples:
        >>> sc.random_code(sc.SkewPolyRing(3), 12, self_dual=True, seed=1).is_self_dual
        True
    """
    enumeration = read_enumeration(
        S,
        n,
        constant,
        free,
        form,
        self_orthogonal=self_orthogonal,
        self_dual=self_dual,
        lcd=lcd,
        dual_containing=dual_containing,
    )
    dimension = _read_dimension(dimension, enumeration)
    rng = checks.generator(seed)
    if enumeration.count(dimension) == 0:
        raise ValueError(f"No code of length {n} in {S!r} has this dimension and these properties. See count_codes().")
    return public_code(S, enumeration.ambient, enumeration.drawn_form(dimension, rng))


@public
def right_divisors(S: Parent[P], n: int, degree: int | None = None, *, constant: Unit = 1) -> Iterator[P]:
    """The monic right divisors of x^n − constant in either kind of ring, lazily. They generate the free codes.

    Args:
        S: A `SkewPolyRing` or an `OrePolyRing`.
        n: The degree of the modulus.
        degree: Only the divisors of this degree.
        constant: The λ of x^n − λ.

    Returns:
        An iterator over polynomials of S, with each divisor once.

    Raises:
        LimitError: As in `iter_codes`.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

    Examples:
        >>> print(*sc.right_divisors(sc.SkewPolyRing(3, s=-1), 2, degree=1), sep=", ")
        x + 2, x + 2 + u, x + 2 + 2u, x + 1, x + 1 + u, x + 1 + 2u
    """
    enumeration = read_enumeration(S, n, constant, free=True)
    n = enumeration.ambient.n
    dimension = None if degree is None else enumeration.width // n * (n - checks.integer(degree, "degree", 0, n))
    return (wrap_polynomial(S, Pair(form.a, form.w)) for form in enumeration.forms(dimension))
