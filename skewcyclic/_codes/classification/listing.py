"""Counting, listing and drawing the codes of a length, straight from their classification."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypedDict, Unpack, cast, overload

from ..._algebra.finite_rings.algebra import check_conjugation
from ..._algebra.finite_rings.ambient import FiniteAmbient
from ..._algebra.inner_products import FormName, read_form
from ..._algebra.polynomials.modulus import Ambient
from ..._algebra.polynomials.pairs import Pair
from ..._algebra.rings.ore import OrePolyRing
from ..._algebra.rings.polynomial_base import P, Parent, wrap_polynomial
from ..._algebra.rings.scalars import Unit
from ..._algebra.rings.skew import SkewPolyRing, read_finite_ambient, twist_of
from ..._decoders.base import space_of
from ..._spaces.finite_rings.generators import monic_generator
from ..._spaces.finite_rings.modules import FiniteModule
from ..._support import checks
from ..._support.checks import Seed
from ..._support.limits import MAX_LENGTH
from ..._support.naming import public
from ..cyclic import CyclicCode
from ..skew_cyclic import SkewCyclicCode, code_of_words
from .enumeration import CodeEnumeration
from .finite_rings.enumeration import FiniteEnumeration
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
) -> CodeEnumeration | FiniteEnumeration:
    """The enumeration that a user's arguments ask for."""
    ambient: Ambient | FiniteAmbient
    if isinstance(S, SkewPolyRing) and (twist := twist_of(S)):
        ambient = read_finite_ambient(S.ring, twist, checks.integer(n, "n", 1, MAX_LENGTH), constant)
    else:
        ambient = read_ambient(S, n, constant)
    wanted = {name: checks.optional_flag(value, name) for name, value in filters.items()}
    having = frozenset(name for name, value in wanted.items() if value is True)
    lacking = frozenset(name for name, value in wanted.items() if value is False)
    inner = read_form(form, ambient.scalars if isinstance(ambient, FiniteAmbient) else ambient.field)
    is_hermitian = inner.is_hermitian
    if is_hermitian and not having | lacking:
        raise ValueError(
            "Argument 'form' says which dual the filters mean, so it needs one of 'self_orthogonal', "
            "'dual_containing', 'self_dual' and 'lcd'."
        )
    is_free = checks.optional_flag(free, "free")
    if isinstance(ambient, FiniteAmbient):
        check_conjugation(ambient.algebra, inner)
        return FiniteEnumeration(ambient, is_free, having, lacking, is_hermitian)
    return CodeEnumeration(ambient, is_free, isinstance(S, OrePolyRing), having, lacking, is_hermitian)


def _codes(S: AnyRing, enumeration: CodeEnumeration | FiniteEnumeration, dimension: int | None) -> Iterator[AnyCode]:
    if isinstance(enumeration, FiniteEnumeration):
        return (
            code_of_words(cast(SkewPolyRing, S), enumeration.ambient, words) for words in enumeration.codes(dimension)
        )
    return (public_code(S, enumeration.ambient, form) for form in enumeration.forms(dimension))


def _read_dimension(dimension: object, enumeration: CodeEnumeration | FiniteEnumeration) -> int | None:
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
        S: A `SkewPolyRing` for codes over a ring, or an `OrePolyRing` for codes over the field.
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
        LimitError: If there is no formula for these filters, and too many families to add up. Over a `FiniteRing`,
            if one part of the words has too many submodules to list, as the manual's page on limits says.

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
        S: A `SkewPolyRing` for codes over a ring, or an `OrePolyRing` for codes over the field.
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
    return _codes(S, enumeration, _read_dimension(dimension, enumeration))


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

    Over a `FiniteRing` it goes on where `count_codes` is past its limit. **There it is not uniform**: the parts of the
    words that cannot be listed take a submodule from a random chain, so that each dimension is about equally likely.

    Args:
        S: A `SkewPolyRing` for a code over a ring, or an `OrePolyRing` for one over the field.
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
        LimitError: As in `count_codes`. Over a `FiniteRing`, if past that limit its samples had no such code.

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
    if isinstance(enumeration, FiniteEnumeration):
        if (words := enumeration.drawn(dimension, rng)) is not None:
            return code_of_words(cast(SkewPolyRing, S), enumeration.ambient, words)
    elif enumeration.count(dimension):
        return public_code(S, enumeration.ambient, enumeration.drawn_form(dimension, rng))
    raise ValueError(f"No code of length {n} in {S!r} has this dimension and these properties. See count_codes().")


@public
def right_divisors(S: Parent[P], n: int, degree: int | None = None, *, constant: Unit = 1) -> Iterator[P]:
    """The monic right divisors of x^n − constant in either kind of ring, lazily. They generate free codes.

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
    if isinstance(enumeration, FiniteEnumeration):
        ambient = enumeration.ambient
        codes = (cast(FiniteModule, space_of(code)) for code in _codes(cast(SkewPolyRing, S), enumeration, dimension))
        return (wrap_polynomial(S, g) for code in codes if (g := monic_generator(code, ambient)) is not None)
    return (wrap_polynomial(S, Pair(form.a, form.w)) for form in enumeration.forms(dimension))
