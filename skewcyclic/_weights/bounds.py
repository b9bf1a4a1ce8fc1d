"""Upper bounds on the distance of any code of a given length and size."""

import bisect
import functools
from collections.abc import Iterator

import galois

from .._support import checks
from .._support.integers import ceil_div
from .._support.limits import MAX_LENGTH
from .._support.naming import public


def _check(q: int, n: int, k: int, least_k: int = 1) -> tuple[int, int, int]:
    q = checks.integer(q, "q", 2)
    n = checks.integer(n, "n", 1, MAX_LENGTH)
    if not galois.is_prime_power(q):
        raise ValueError(f"Argument 'q' must be the size of a field, not {q}. The order is (q, n, k).")
    return q, n, checks.integer(k, "k", least_k, n)


def sphere_sizes(n: int, q: int) -> Iterator[int]:
    """The number of words of length n over q symbols with weight 0, 1, …, n."""
    size = 1
    for weight in range(n + 1):
        yield size
        size = size * (n - weight) * (q - 1) // (weight + 1)


def packing_radius(n: int, q: int, cosets: int) -> int:
    """The largest radius of a ball with no more words than there are cosets."""
    for weight, size in enumerate(sphere_sizes(n, q)):
        cosets -= size
        if cosets < 0:
            return weight - 1
    return n


@public
def singleton_bound(q: int, n: int, k: int) -> int:
    """The largest d of an [n, k] code over GF(q) that Singleton's bound allows: n − k + 1.

    Args:
        q: The order of the field.
        n: The length.
        k: The dimension.

    Returns:
        No such code has a larger distance. One with this distance need not exist.

    Raises:
        ValueError: If q is no prime power, or k is not from 1 to n.

    References:
        The manual of GAP's package GUAVA, under UpperBoundSingleton.

    Examples:
        >>> [bound(3, 24, 15) for bound in (sc.singleton_bound, sc.hamming_bound, sc.plotkin_bound, sc.griesmer_bound)]
        [10, 7, 8, 8]
    """
    q, n, k = _check(q, n, k)
    return n - k + 1


@public
def hamming_bound(q: int, n: int, k: int) -> int:
    """The largest d that sphere packing allows. An even d is tested on the punctured code.

    Args:
        q: The order of the field.
        n: The length.
        k: The dimension.

    Returns:
        No such code has a larger distance. One with this distance need not exist.

    Raises:
        ValueError: If q is no prime power, or k is not from 1 to n.

    References:
        The manual of GAP's package GUAVA, under UpperBoundHamming.

    Examples:
        >>> sc.hamming_bound(2, 23, 12)
        7
    """
    q, n, k = _check(q, n, k)
    t = packing_radius(n, q, q ** (n - k))
    if k < n and packing_radius(n - 1, q, q ** (n - 1 - k)) >= t:
        return 2 * t + 2
    return 2 * t + 1


@public
def plotkin_bound(q: int, n: int, k: int) -> int:
    """The largest d that is at most the mean nonzero weight of the code and of each shortened code.

    Args:
        q: The order of the field.
        n: The length.
        k: The dimension.

    Returns:
        No such code has a larger distance. One with this distance need not exist.

    Raises:
        ValueError: If q is no prime power, or k is not from 1 to n.

    References:
        The manual of GAP's package GUAVA, under UpperBoundPlotkin.

    Examples:
        >>> sc.plotkin_bound(2, 15, 4)
        8
    """
    q, n, k = _check(q, n, k)
    # From the dimension n.bit_length() on, the mean only grows.
    dimensions = range(1, min(k, n.bit_length() + 2) + 1)
    return int(min((n - k + j) * (q - 1) * q ** (j - 1) // (q**j - 1) for j in dimensions))


@public
def griesmer_bound(q: int, n: int, k: int) -> int:
    """The largest d with ⌈d⌉ + ⌈d/q⌉ + … + ⌈d/q^(k−1)⌉ ≤ n.

    Args:
        q: The order of the field.
        n: The length.
        k: The dimension.

    Returns:
        No such linear code has a larger distance. One with this distance need not exist.

    Raises:
        ValueError: If q is no prime power, or k is not from 1 to n.

    References:
        The manual of GAP's package GUAVA, under UpperBoundGriesmer.

    Examples:
        >>> sc.griesmer_bound(3, 11, 5)
        6
    """
    q, n, k = _check(q, n, k)
    return bisect.bisect_right(range(1, n + 1), n, key=functools.partial(griesmer_length, q, k))


def griesmer_length(q: int, k: int, d: int) -> int:
    """The least length of a linear code of this dimension and distance that Griesmer's bound allows."""
    steep = min(k, d.bit_length())  # the later terms are 1
    return int(sum(ceil_div(d, q**i) for i in range(steep))) + k - steep


@public
def quantum_singleton_bound(q: int, n: int, k: int) -> int:
    """The largest d of an [[n, k]] quantum code that the quantum Singleton bound allows: k ≤ n − 2(d − 1).

    Args:
        q: The order of the field of the qudits.
        n: The length.
        k: The number of logical qudits.

    Returns:
        (n − k) // 2 + 1. No such code has a larger distance. One with this distance need not exist.

    Raises:
        ValueError: If q is no prime power, or k is not from 0 to n.

    Examples:
        >>> sc.quantum_singleton_bound(2, 5, 1)
        3
    """
    q, n, k = _check(q, n, k, least_k=0)
    return (n - k) // 2 + 1
