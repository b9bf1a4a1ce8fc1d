"""The stored codes of the paper's kind: over F_p + uF_p, modulo x^n − 1, and with its Gray map."""

import dataclasses
import functools
import warnings
from typing import Literal, cast

from .._search.finding import Finding
from .._support import checks
from .._support.naming import public
from .stored import Stored, catalogue_entries, stored_codes

PRIMES = (3, 5, 7)
# The distance that the paper prints where it is wrong, by (p, length, dimension).
_MISPRINTED_DISTANCES = {(5, 36, 30): 4}


@functools.cache
def _entries(p: int) -> list[Stored]:
    return catalogue_entries(stored_codes(p)) if p in PRIMES else []


def _is_from(stored: Stored, source: str | None) -> bool:
    """To a user, the hunt is a part of our search."""
    return source is None or (source == "paper") == (stored.source == "paper")


@public
def catalogue(
    p: int | None = None,
    length: int | None = None,
    dimension: int | None = None,
    *,
    source: Literal["paper", "search"] | None = None,
) -> list[Finding]:
    """The paper's codes, and good codes for p = 3, 5 and 7 from our search. None matches everything.

    Args:
        p: The prime.
        length: The length N = n·ℓ of the Gray image.
        dimension: Its dimension K.
        source: Where the code comes from.

    Returns:
        The findings, sorted by p, length and dimension, and then with the best first. The list may be empty.

    References:
        Dastbasteh, Mousavi, Abualrub, Aydin and Haghighat, "Skew cyclic codes over F_p + uF_p", arXiv:1712.07783.

    Examples:
        >>> [finding.parameters for finding in sc.catalogue(5, source="paper")]
        [(18, 4, 12), (36, 30, 2)]
    """
    p = checks.optional_integer(p, "p", 1)
    length = checks.optional_integer(length, "length", 1)
    dimension = checks.optional_integer(dimension, "dimension", 1)
    if source is not None:
        checks.choice(source, "source", ("paper", "search"))
    return [
        dataclasses.replace(cast(Finding, stored.finding()), among=None if stored.source == "paper" else "all")
        for prime in (PRIMES if p is None else [p])
        for stored in _entries(prime)
        if length in (None, stored.start.n) and dimension in (None, stored.start.k) and _is_from(stored, source)
    ]


def _only_the_paper(finding: Finding) -> str:
    text = f"The only such entry of the catalogue is the paper's example {list(finding.parameters)}."
    if printed := _MISPRINTED_DISTANCES.get((finding.code.ring.p, *finding.parameters[:2])):
        text += f" The paper prints d = {printed}, which is an error: d is {finding.d}."
    return f"{text} Better linear codes of this size are known; see best_linear_code() and codetables.de."


@public
def best_code(p: int, length: int, dimension: int) -> Finding:
    """The best entry of the catalogue whose Gray image is a [length, dimension] code over GF(p).

    It is a code of the paper's kind, and a better linear code may be known: `best_linear_code` often has one. Where the
    catalogue has only an example of the paper, which is then weak, it warns.

    Args:
        p: 3, 5 or 7.
        length: The length N = n·ℓ of the Gray image.
        dimension: Its dimension K.

    Returns:
        A finding, with the `code` over R and its `image`.

    Raises:
        ValueError: If there is no entry. The message names the nearest ones.

    Examples:
        >>> sc.best_code(3, 24, 15).parameters
        (24, 15, 6)
    """
    p = checks.integer(p, "p")
    length = checks.integer(length, "length")
    dimension = checks.integer(dimension, "dimension")
    if found := catalogue(p, length, dimension):
        if not catalogue(p, length, dimension, source="search"):
            warnings.warn(_only_the_paper(found[0]), stacklevel=2)
        return found[0]
    others = {(stored.start.n, stored.start.k) for stored in _entries(p)}
    nearest = sorted(others, key=lambda key: (abs(key[0] - length) + abs(key[1] - dimension), key))[:3]
    advice = f"The nearest are {', '.join(str(list(key)) for key in nearest)}" if nearest else "It has p = 3, 5 and 7"
    raise ValueError(
        f"The catalogue has no [{length}, {dimension}] code over GF({p}). {advice}. For a good linear code of any size "
        f"and field, use best_linear_code({p}, {length}, {dimension}). For a new skew cyclic one, use search()."
    )
