"""Limits on size and work, and the error for a request past them."""

import math

from .naming import public

MAX_LENGTH = 65_536
# The largest order of an extension field with tables, and of a binary one without.
LARGEST_EXTENSION, LARGEST_BINARY = 2**16, 2**63
MAX_NESTING = 100
# The characters of one number in a file.
MAX_DIGITS = 100
MAX_BYTES = 2**30
# Some kernels take symbols of this many coordinates at most: an element of the field, or one of F_q + uF_q.
KERNEL_BLOCK = 2
# Hours or days of enumeration on two cores, depending on their vector instructions.
MAX_WORDS = 1e15


@public
class LimitError(ValueError):
    """A request that is past a limit on memory or work. The message names the way forward.

    It is a `ValueError`.

    Examples:
        >>> try:
        ...     sc.best_linear_code(3, 100_000, 250)
        ... except sc.LimitError as error:
        ...     print(str(error)[:47])
        The length 100,000 is over the limit of 65,536.
    """


def rounded(number: int | float) -> str:
    """A count in a few characters, also one that overflows a float."""
    if number < 10**9:
        return f"{number:,.0f}"
    if number == math.inf:
        return "over 1e308"
    exponent = int(math.log10(number))
    return f"{number / 10**exponent:.1f}e{exponent}"


def as_float(number: int) -> float:
    """An amount of work as a float, capped so that sums and products of a few stay finite."""
    return float(min(number, 10**250))


def power_as_float(base: int, exponent: int) -> float:
    """`as_float` of a power, without computing one far past the cap. 2^900 is past it."""
    return as_float(base ** min(exponent, 900))


def _in_units(size: int) -> str:
    for unit, scale in (("GiB", 2**30), ("MiB", 2**20)):
        if size >= scale:
            return f"{size / scale:.1f} {unit}" if size < 1000 * scale else f"{rounded(size // scale)} {unit}"
    return f"{size:,} bytes"


def check_bytes(what: str, size: int, max_bytes: int, advice: str = "Raise 'max_bytes'.") -> None:
    """Refuse `what` before it is allocated, if it needs more than `max_bytes`."""
    if size > max_bytes:
        raise LimitError(f"{what} needs {_in_units(size)}, over the limit of {_in_units(max_bytes)}. {advice}")


def check_block(what: str, block: int, advice: str = "") -> None:
    """Refuse work on symbols of `block` coordinates, where its kernel takes no more than `KERNEL_BLOCK`."""
    if block > KERNEL_BLOCK:
        raise LimitError(f"{what} takes symbols of one or two coordinates over the field, not of {block}.{advice}")
