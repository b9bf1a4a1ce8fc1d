"""Polynomials as tables of codes print them: a run of digits, or bits in octal or hexadecimal."""

import re
import reprlib

import numpy as np

from ..._support import checks
from ..._support.checks import Array
from ..._support.limits import MAX_LENGTH
from ..fields.field import Scalars

_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
_PREFIXES = {2: "0b", 8: "0o", 16: "0x"}
HOW_TO_READ_DIGITS = (
    "To read a generator from a table, use the ring's from_digits('1011'), or from_digits('13', base=8) or base=16."
)


def _value_of(character: str, end: int, advice: str) -> int:
    value = _DIGITS.find(character.lower())
    if not 0 <= value < end:
        raise ValueError(f"Argument 'digits' has {character!r}, which is no digit below {end}. {advice}")
    return value


def _bits(text: str, base: int, field: Scalars) -> list[int]:
    """The bits of a number from its highest 1 down. The zeros before that only fill the first digit."""
    if base not in _PREFIXES:
        raise ValueError(f"Argument 'base' must be 2, 8 or 16, or None for one digit to a coefficient, not {base}.")
    if field.order != 2:
        raise ValueError(f"Argument 'base' is for bits, but the coefficients lie in {field}. Leave it out.")
    text = text.lower().removeprefix(_PREFIXES[base]) or text
    for character in text:
        _value_of(character, base, "Check 'base'.")
    return [int(bit) for bit in f"{int(text, base):b}"]


def coefficients_of_digits(digits: object, base: object, field: Scalars) -> Array:
    """The coefficients that a user's digits stand for, in the order in which they are written."""
    given = checks.instance(digits, "digits", str, " Put them in quotes, so that Python reads no number.").strip()
    if base is None and field.order > 10 and re.search(r"\s", given):
        raise ValueError(
            f"Argument 'digits' has spaces, and over {field} those may divide numbers of several digits. "
            f"Give the ring a list of the coefficients, in the place of {reprlib.repr(given)}."
        )
    text = "".join(given.split())
    if not text:
        raise ValueError("Argument 'digits' is empty.")
    if base is not None:
        coefficients = _bits(text, checks.integer(base, "base"), field)
    else:
        if field.order == 2:
            advice = "For octal or hexadecimal, pass base=8 or base=16."
        else:
            advice = "For other names of the elements, give the ring a list, such as [1, 0, 'α']."
        coefficients = [_value_of(character, field.order, advice) for character in text]
    if len(coefficients) > MAX_LENGTH + 1:
        raise ValueError(f"Argument 'digits' has {len(coefficients):,} coefficients, over {MAX_LENGTH + 1:,}.")
    return np.array(coefficients, np.int64)
