"""A good linear code of any length and dimension."""

import itertools
from collections.abc import Iterator
from typing import Literal

import numpy as np

from .._algebra.fields.arguments import check_field
from .._algebra.fields.conversion import GaloisField
from .._algebra.fields.field import Field
from .._codes.constructions.composite.concatenation import concatenate
from .._codes.constructions.stored_distance import with_stored_distance
from .._codes.linear import LinearCode
from .._support import checks
from .._support.limits import MAX_LENGTH, LimitError
from .._support.naming import public
from .._weights.bounds import sphere_sizes
from .building import Builder
from .error_rate.choosing import check_size, code_of_least_error_rate
from .fitting import span
from .single import Claim
from .stored import STORED_LENGTHS
from .unstored import unstored_code


def gilbert_varshamov(q: int, n: int, k: int) -> int:
    """A distance that some [n, k] code has: H can grow by a column while d − 2 of the others do not span all.

    References:
        The manual of GAP's package GUAVA, under LowerBoundGilbertVarshamov.
    """
    d = 1
    syndromes = q ** (n - k)
    for combinations in itertools.accumulate(sphere_sizes(n - 1, q)):
        if combinations >= syndromes:
            break
        d += 1
    return d


def _notes(field: Field, code: LinearCode) -> Iterator[str]:
    """What a user must know who takes it for the best known code."""
    q, n, k, d = field.order, code.n, code.k, code.designed_distance
    if n > STORED_LENGTHS.get(q, 0) and d <= n - k:
        past = f" past the length {STORED_LENGTHS[q]}" if q in STORED_LENGTHS else ""
        yield (
            f"Note: no code over GF({q}) is stored{past}. So this is no more than design_code() and the simplest "
            "constructions give, and a better code may well be known."
        )
    if (possible := gilbert_varshamov(q, n, k)) > d:
        yield f"Note: by the Gilbert-Varshamov bound, some [{n}, {k}] code has d >= {possible}."


def _over(field: Field, code: LinearCode) -> LinearCode:
    """A code carried over to a field with another modulus or another α."""
    carried = concatenate(code, span(np.ones((1, 1)), field))
    line = f"Carry it from galois's default GF({field.order}) to {field.source}, by an isomorphism."
    return with_stored_distance(carried, code.designed_distance, [*code.construction, line])


def code_and_claims(q: int | GaloisField, n: int, k: int) -> tuple[LinearCode, list[Claim]]:
    """`best_linear_code`, and the stored distances on which it rests."""
    field = check_field(q, "q")
    n = checks.integer(n, "n", 1)
    k = checks.integer(k, "k", 1, n)
    if n > MAX_LENGTH:
        raise LimitError(f"The length {n:,} is over the limit of {MAX_LENGTH:,}. Use interleave() on a shorter code.")
    if field.order not in STORED_LENGTHS:
        code, claims = unstored_code(field, n, k, None), []
    else:
        builder, default = Builder(field.order), check_field(field.order, "q")
        code = builder.best(n, k) if n <= STORED_LENGTHS[field.order] else unstored_code(default, n, k, builder)
        claims = builder.claims
        if field.degree > 1 and not field.is_default:
            code = _over(field, code)
    if notes := list(_notes(field, code)):
        code = with_stored_distance(code, code.designed_distance, [*code.construction, *notes])
    return code, claims


@public
def best_linear_code(
    q: int | GaloisField, n: int, k: int, *, criterion: Literal["distance", "error rate"] = "distance"
) -> LinearCode:
    """The [n, k] code of the largest proven distance that the library has without a search, or one for a link.

    Codes are stored for q = 2 and 3 up to n = 128, and for q = 4, 5, 7, 8 and 9 up to n = 75 or more. Elsewhere it
    gives what follows from `design_code` and from shorter stored codes, and its `construction` says so. A better code
    may be known. `designed_distance` is the proven bound, and `d` starts from it.

    The largest distance may come with many low-weight words, and so with more frame errors than a random code has.
    With "error rate" it compares that code with BCH, skew, ring and random codes that are fitted to the size, by the
    union bound for soft decoding of their digits. That takes seconds, and always gives the same code.

    Args:
        q: The order of a field, or a galois field.
        n: The length, up to 65,536.
        k: The dimension, from 1 to n.
        criterion: "distance", or "error rate" for few frame errors with `SoftDecoder`.

    Returns:
        A code over GF(q), whose `construction` tells the steps.

    Raises:
        ValueError: If q is no power of a prime, or k is outside its range.
        LimitError: If n is over the limit. For "error rate", if a word has over 1,024 bits or the characteristic is
            over 13.

    References:
        The manual of GAP's package GUAVA, under BoundsMinimumDistance, for the same rules with other stored codes.

    Examples:
        >>> code = sc.best_linear_code(3, 48, 24)
        >>> code.n, code.k, code.designed_distance
        (48, 24, 15)
        >>> sc.best_linear_code(2, 128, 64).designed_distance
        22
    """
    if checks.choice(criterion, "criterion", ("distance", "error rate")) == "distance":
        return code_and_claims(q, n, k)[0]
    field = check_field(q, "q")
    check_size(field.order, field.characteristic, checks.integer(n, "n", 1, MAX_LENGTH))
    return code_of_least_error_rate(code_and_claims(q, n, k)[0])
