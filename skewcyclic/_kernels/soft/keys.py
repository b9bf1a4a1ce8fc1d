"""Short vectors over F_p in one uint64, which a few instructions add and compare.

Digit i has the bits from i·width on. For p = 2 the width is 1. Otherwise a digit has a spare bit on top, in which the
sum of two digits shows whether it has reached p.
"""

from typing import NamedTuple

from ..integers import unsigned
from ..jit import helper, inlined


class KeyLayout(NamedTuple):
    """The layout of the digits in a key. The masks are of the type uint64."""

    p: int
    width: int
    size: int  # the number of digits
    tops: int  # the highest bit of each digit
    below_tops: int  # all its other bits
    moduli: int  # p in each digit
    gaps: int  # in each digit, what p lacks to the highest bit


def key_layout(p: int) -> KeyLayout:
    width = 1 if p == 2 else (p - 1).bit_length() + 1
    size = 64 // width
    ones = sum(1 << (i * width) for i in range(size))
    top = 1 << (width - 1)
    in_each_digit = (1, 0, 0, 0) if p == 2 else (top, top - 1, p, top - p)
    return KeyLayout(p, width, size, *(unsigned(ones * value) for value in in_each_digit))


@inlined
def add_keys(layout: KeyLayout, x: int, y: int) -> int:
    if layout.p == 2:
        return x ^ y
    total = x + y
    has_reached_p = ((total + layout.gaps) & layout.tops) >> unsigned(layout.width - 1)
    return total - has_reached_p * unsigned(layout.p)


@inlined
def negate_key(layout: KeyLayout, key: int) -> int:
    if layout.p == 2:
        return key
    return add_keys(layout, layout.moduli - key, unsigned(0))  # the sum turns p into 0


@helper
def scale_key(layout: KeyLayout, key: int, factor: int) -> int:
    """A multiple of a key, by doubling and adding."""
    result = unsigned(0)
    while factor:
        if factor & 1:
            result = add_keys(layout, result, key)
        key = add_keys(layout, key, key)
        factor >>= 1
    return result


@inlined
def differing_digits(layout: KeyLayout, x: int, y: int) -> int:
    """The highest bit of each digit in which they differ."""
    difference = x ^ y
    return (((difference & layout.below_tops) + layout.below_tops) | difference) & layout.tops
