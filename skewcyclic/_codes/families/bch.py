"""Long codes from a designed distance."""

from __future__ import annotations

import itertools
from typing import Literal, cast, overload

import numpy as np

from ..._algebra.polynomials.arithmetic import ZERO, degree, stretch
from ..._algebra.polynomials.cyclotomy import cosets_of_roots
from ..._algebra.polynomials.modulus import Ambient, Modulus
from ..._algebra.rings.dual_numbers import Ring
from ..._algebra.rings.ore import OrePolyRing
from ..._algebra.rings.scalars import Unit
from ..._algebra.rings.skew import SkewPolyRing
from ..._spaces.dual_numbers.canonical import Form
from ..._support import checks
from ..._support.checks import Array
from ..._support.naming import public
from ..classification.lifts import only_lift
from ..classification.ring_or_field import AnyRing, public_code, read_ambient
from ..constructions.lengths import ROOTS_TO_TRY, longer_lengths, nested_runs
from ..cyclic import CyclicCode
from ..linear import LinearCode
from ..ring_code import RingCode
from ..skew_cyclic import SkewCyclicCode
from .given_zeros import Alpha, read_alpha

_COST_OF_FACTORING = 10  # for one root, in the unit of `ROOTS_TO_TRY`


def _divisor_with_zeros(labels: set[int], modulus: Modulus) -> Array:
    """The product of the factors of these cosets, at x^M for the multiplicity M."""
    return stretch(modulus.roots.divisor(labels), modulus.multiplicity)


def narrow_sense_bch(F: OrePolyRing, n: int, k: int) -> CyclicCode | None:
    """The code with the zeros β, β², β³, … of order n, as galois defines it. None if no such run leaves k."""
    ambient = read_ambient(F, n, 1)
    if ambient.modulus.multiplicity > 1:
        return None
    labels, _ = cosets_of_roots(n, ambient.field, 1)
    sizes = np.bincount(labels).tolist()
    zeros: set[int] = set()
    dimension = n
    for label in labels[1:].tolist():
        if dimension > k and label not in zeros:
            zeros.add(label)
            dimension -= sizes[label]
    if dimension != k:
        return None
    g = _divisor_with_zeros(zeros, ambient.modulus)
    return cast(CyclicCode, public_code(F, ambient, Form(g, ZERO, g)))


def _needs_more_zeros(ambient: Ambient) -> bool:
    """Whether g must take on the factors of a(x/s). With λ1 ≠ 0, a must be prime to h(sx)."""
    return bool(ambient.u_constant) and ambient.twist_fixes_modulus


def _generators(ambient: Ambient, distances: list[int]) -> tuple[Array, Array]:
    """The generators of the residue code and of the torsion code, g and a."""
    modulus, polys = ambient.modulus, ambient.polys
    runs = nested_runs(modulus.roots.labels.tolist(), modulus.roots.sizes.tolist(), distances)
    g, a = (_divisor_with_zeros(run, modulus) for run in runs)
    if _needs_more_zeros(ambient):
        g = polys.bezout(g, polys.twist(a, ambient.field.inverse(ambient.pairs.s))).lcm
    return g, a


def _check_symbols(ambient: Ambient, distances: list[int]) -> list[int]:
    """The degrees of `_generators`. Mostly the cosets tell them, with no factoring."""
    if _needs_more_zeros(ambient):
        return [degree(f) for f in _generators(ambient, distances)]
    modulus = ambient.modulus
    labels, _ = cosets_of_roots(modulus.period, modulus.field, modulus.constant)
    sizes = np.bincount(labels).tolist()
    runs = nested_runs(labels.tolist(), sizes, distances)
    return [modulus.multiplicity * sum(sizes[label] for label in run) for run in runs]


def _best_to_shorten(ambient: Ambient, distances: list[int]) -> Ambient:
    """Of the lengths that it tries, the one that leaves the most codewords of length n. The shortest wins a tie."""
    n = ambient.n
    singleton_bound = sum(n - distance + 1 for distance in distances)
    best, most = ambient, 0
    budget = ROOTS_TO_TRY
    for length in itertools.chain([n], longer_lengths(n, ambient.field.order)):
        candidate = Ambient.of_length(ambient.pairs, length, ambient.constant)
        dimension = sum(max(0, n - count) for count in _check_symbols(candidate, distances))
        if (dimension, -length) > (most, -best.n):
            best, most = candidate, dimension
        budget -= length * (_COST_OF_FACTORING if _needs_more_zeros(candidate) else 1)
        if most == singleton_bound or (budget < 0 and length > n):
            break
    return best


def read_distances(S: AnyRing, n: int, distance: object, torsion_distance: object) -> tuple[int, int]:
    """A user's designed distances of the residue code and of the torsion code. Over a field they are one."""
    of_residue = checks.integer(distance, "distance", 1, n)
    if torsion_distance is None:
        return of_residue, of_residue
    if isinstance(S, OrePolyRing):
        raise TypeError("Argument 'torsion_distance' is for a code over R, not for one over a field.")
    return of_residue, checks.integer(torsion_distance, "torsion_distance", 1, of_residue)


@overload
def design_code(
    S: SkewPolyRing | Ring,
    n: int,
    distance: int,
    torsion_distance: int | None = None,
    *,
    constant: Unit = 1,
    shorten: Literal[False] = False,
    first_root: int | None = None,
    alpha: Alpha | None = None,
) -> SkewCyclicCode: ...
@overload
def design_code(
    S: SkewPolyRing | Ring,
    n: int,
    distance: int,
    torsion_distance: int | None = None,
    *,
    constant: Unit = 1,
    shorten: bool,
    first_root: int | None = None,
    alpha: Alpha | None = None,
) -> RingCode: ...
@overload
def design_code(
    S: OrePolyRing,
    n: int,
    distance: int,
    *,
    constant: Unit = 1,
    shorten: Literal[False] = False,
    first_root: int | None = None,
    alpha: Alpha | None = None,
) -> CyclicCode: ...
@overload
def design_code(
    S: OrePolyRing,
    n: int,
    distance: int,
    *,
    constant: Unit = 1,
    shorten: bool,
    first_root: int | None = None,
    alpha: Alpha | None = None,
) -> LinearCode: ...
@public
def design_code(
    S: AnyRing | Ring,
    n: int,
    distance: int,
    torsion_distance: int | None = None,
    *,
    constant: Unit = 1,
    shorten: bool = False,
    first_root: int | None = None,
    alpha: Alpha | None = None,
) -> RingCode | LinearCode:
    """A BCH code of length n, or over R a code whose residue and torsion codes are such. `decode` serves it.

    The third argument is the designed distance, and not the dimension as in `BCH(n, k)`. So
    `design_code(F, 127, 21)` has k = 64, while `design_code(F, 127, 64)` has k = 7.

    Of all runs of zeros it takes the one that leaves the most codewords. Lengths q^m − 1 give the best rates.
    With `first_root` or `alpha`, the zeros are α^c, α^(c+1), … instead, as a standard or galois gives them.

    Args:
        S: A `SkewPolyRing` or an `OrePolyRing` with σ = 1, or a `Ring`.
        n: The length.
        distance: The designed distance, not the dimension. The code corrects (distance − 1) // 2 errors. With
            `torsion_distance`, this is the designed distance of the residue code.
        torsion_distance: Over R, a lower one for the torsion code, which then is the distance of the code. About half
            of `distance` gives more codewords, and the Gray image for ℓ = 2 keeps `distance`.
        constant: The λ of x^n − λ.
        shorten: Whether it may shorten a longer code to the length n. It tries the lengths whose zeros take the
            fewest check symbols, and n itself, and takes the one with the best rate. With `first_root` or `alpha`,
            that length is the order of α.
        first_root: The c of the first zero α^c. With `alpha` alone it is 1.
        alpha: An element of the order n in the field or in an extension, or its minimal polynomial as text, as a
            `galois.Poly` or as an `OrePoly`. With `first_root` alone it is that of galois: a power of the primitive
            element of the smallest field that has one, or with `shorten` that primitive element itself.

    Returns:
        A `SkewCyclicCode`, or over a field a `CyclicCode`. If it was shortened, a `RingCode` or a `LinearCode`.

    Raises:
        ValueError: If σ is not 1, only the zero code has that designed distance, or α has another order.

    References:
        The manual of GAP's package GUAVA, under BCHCode.

    Examples:
        >>> [sc.design_code(sc.OrePolyRing(2), 127, distance=d).k for d in (21, 64)]
        [64, 7]
        >>> code = sc.design_code(sc.SkewPolyRing(3), 242, distance=13)
        >>> code.type, code.decoder.radius
        ((202, 0), 6)
        >>> [sc.design_code(sc.SkewPolyRing(3), 200, 11, shorten=shorten).rate for shorten in (False, True)]
        [0.475, 0.845]
        >>> print(sc.design_code(sc.OrePolyRing(2), 15, 5, first_root=1).generator_poly)
        x^8 + x^7 + x^6 + x^4 + 1
    """
    if isinstance(S, Ring):
        S = SkewPolyRing(S.field, frobenius=0)
    ambient = read_ambient(S, n, constant)
    if S.frobenius:
        raise ValueError(
            f"A designed distance needs σ = 1, unlike in {S!r}. Make the ring with frobenius=0, or use search(). "
            "For this σ use skew_bch_code(), and for the usual codes ReedSolomon or BCH."
        )
    distance, second = read_distances(S, ambient.n, distance, torsion_distance)
    length = ambient.n
    shorten = checks.flag(shorten, "shorten")
    if first_root is None and alpha is None:
        if shorten:
            ambient = _best_to_shorten(ambient, [distance, second])
        g, a = _generators(ambient, [distance, second])
    else:
        if ambient.constant != (1, 0):
            raise ValueError("Arguments 'first_root' and 'alpha' are for cyclic codes. Leave out 'constant'.")
        first = 1 if first_root is None else checks.integer(first_root, "first_root")
        root = read_alpha(alpha, ambient.field, length, shorten)
        ambient = Ambient.of_length(ambient.pairs, root.order)
        g, a = (
            _divisor_with_zeros(root.cosets(ambient.field, first, d - 1), ambient.modulus) for d in (distance, second)
        )
    if degree(a) >= length:
        q = ambient.field.order
        advice = "" if shorten else f", shorten=True, or a length such as {q}^m - 1"
        raise ValueError(
            f"No code of length {length} over F_{q} but the zero code has the designed distance {second}. "
            f"Use a smaller distance{advice}."
        )
    return public_code(S, ambient, Form(g, only_lift(g, a, ambient), a)).shorten(ambient.n - length)
