"""Soft values: a user's log-likelihoods or LLRs, and the costs that decoders make of them.

A symbol is one or more *digit groups*, whose noise is independent. A digit group is a run of the symbol's digits in
base p, and the first is the most significant. So a symbol on its own signal point is one digit group, and a byte on
BPSK is eight.
"""

import math
from typing import NamedTuple

import numpy as np

from ..._algebra.digits import from_digits, to_digits
from ..._spaces.alphabets import Alphabet
from ..._spaces.base import CodeSpace
from ..._support import checks
from ..._support.checks import Array
from ..base import Mask, erasure_mask, mask_rows

# Soft values within 2 to the power of ± this suit the searches, which sort costs as 32-bit floats.
USUAL_EXPONENT = 40
# No sum over a word of values up to 2 to this power overflows.
_LARGEST_EXPONENT = 990
_MOST_BITS_OF_A_LABEL = 16
_WHERE_FROM = "See Constellation.log_likelihoods() and psk_log_likelihoods()."


class DigitGroups(NamedTuple):
    """Log-likelihoods of shape (..., n, groups, values). A simulation gives these to spare the table of each symbol."""

    tables: Array


def values_at(tables: Array, places: tuple[Array, Array], numbers: Array) -> Array:
    """The entries for the digit groups of some symbols, in a row for each. `places` has their words and positions."""
    _, _, groups, values = tables.shape
    words, positions = places
    return np.asarray(
        tables[words[:, None], positions[:, None], np.arange(groups), to_digits(numbers[:, None], values, groups)]
    )


def _advice_on_shape(shape: tuple[int, ...], n: int, alphabet: Alphabet) -> str:
    if alphabet.field.characteristic == 2 and shape[-1:] == (n * alphabet.digit_count,):
        soft = "For one ratio LLR = log P(0)/P(1) for each bit, use decode_llrs()."
    else:
        soft = f"It needs a value for each of the {alphabet.order} symbols, at each position. {_WHERE_FROM}"
    return f"{soft} For hard decisions use code.decode()."


def _read_log_likelihoods(codeword: object, name: str, n: int, alphabet: Alphabet) -> Array:
    """A user's log-likelihoods, as the tables of `DigitGroups`."""
    if isinstance(codeword, DigitGroups):
        return codeword.tables
    wanted = f"Argument '{name}' must be real log-likelihoods of shape (..., {n}, {alphabet.order})"
    soft = checks.plain_array(codeword, name)
    if soft.dtype.kind not in "fiu":
        raise TypeError(f"{wanted}, not of the type {soft.dtype}. {_WHERE_FROM}")
    if soft.shape[-2:] != (n, alphabet.order):
        raise ValueError(f"{wanted}, not {soft.shape}. {_advice_on_shape(soft.shape, n, alphabet)}")
    return soft[..., None, :]


def _advice_on_llrs(shape: tuple[int, ...], n: int, alphabet: Alphabet) -> str:
    """What to do with ratios of another shape. It never leaves out as many as a whole word has."""
    bits, found = n * alphabet.digit_count, shape[-1] if shape else 0
    if shape[-2:] == (n, alphabet.order):
        return " For a log-likelihood of each symbol, use decode()."
    if found <= bits:
        return ""
    if found % bits == 0:
        return f" If these are {found // bits:,} words in a row, pass llrs.reshape(-1, {bits})."
    if found - bits < min(bits, _MOST_BITS_OF_A_LABEL):
        return f" If zeros filled the last label, pass llrs[..., :{bits}]."
    return " Give each word a row of its own, without any zeros that filled its last label."


def _read_llrs(llrs: object, n: int, alphabet: Alphabet) -> Array:
    """A user's LLRs, with the shape (..., n, bits of a symbol)."""
    if alphabet.field.characteristic != 2:
        raise ValueError(
            f"LLRs are for bits, but the {alphabet.order} symbols of this code are no power of 2. "
            f"Give decode() a log-likelihood for each symbol. {_WHERE_FROM}"
        )
    bits = n * alphabet.digit_count
    wanted = f"Argument 'llrs' must be real ratios log P(0)/P(1) of shape (..., {bits})"
    ratios = checks.plain_array(llrs, "llrs")
    if ratios.dtype.kind not in "fi":
        raise TypeError(
            f"{wanted}, with a sign, not of the type {ratios.dtype}. For samples, take Constellation.bit_llrs() first. "
            "For hard decisions use code.decode()."
        )
    if ratios.shape[-1:] != (bits,):
        raise ValueError(f"{wanted}, not {ratios.shape}.{_advice_on_llrs(ratios.shape, n, alphabet)}")
    return ratios.reshape(*ratios.shape[:-1], n, alphabet.digit_count)


def _tables_of_llrs(ratios: Array) -> Array:
    """The likelier bit gets 0, so that an infinite ratio gives no +inf."""
    ratios = ratios.astype(np.float64)
    return np.stack([np.minimum(ratios, 0), np.minimum(-ratios, 0)], axis=-1)


def _check_below_infinity(tables: Array, first_word: int, name: str, are_llrs: bool) -> None:
    is_allowed = tables < np.inf  # NaN is not
    if is_allowed.all():
        return
    word, position, group, value = np.argwhere(~is_allowed)[0]
    if are_llrs:
        bit = position * tables.shape[2] + group
        raise ValueError(
            f"Argument 'llrs' has nan at bit {bit} of word {first_word + word}. For a bit that is lost, pass 0."
        )
    raise ValueError(
        f"Argument '{name}' may hold -inf, but not {tables[word, position, group, value]}, as it does "
        f"at position {position} of word {first_word + word}."
    )


class SoftInput(NamedTuple):
    """The checked soft values of one call."""

    batch: tuple[int, ...]
    rows: Array  # for each word its LLRs, or its tables
    are_llrs: bool
    erased: Array | None
    name: str  # of the argument

    @classmethod
    def _of(cls, array: Array, are_llrs: bool, erasures: Mask, name: str) -> "SoftInput":
        axes = 2 if are_llrs else 3
        batch, of_a_word = array.shape[:-axes], array.shape[-axes:]
        erased = None if erasures is None else mask_rows(erasure_mask(erasures), batch, of_a_word[0])
        return cls(batch, array.reshape(-1, *of_a_word), are_llrs, erased, name)

    @classmethod
    def of_llrs(cls, llrs: object, erasures: Mask, code: CodeSpace) -> "SoftInput":
        return cls._of(_read_llrs(llrs, code.n, code.alphabet), True, erasures, "llrs")

    @classmethod
    def of_log_likelihoods(cls, value: object, erasures: Mask, code: CodeSpace, name: str = "codeword") -> "SoftInput":
        return cls._of(_read_log_likelihoods(value, name, code.n, code.alphabet), False, erasures, name)

    @property
    def values(self) -> int:
        """The number of log-likelihoods of one word."""
        return math.prod(self.rows.shape[1:]) * (2 if self.are_llrs else 1)

    def part(self, words: slice) -> tuple[Array, Array | None]:
        """The tables of some words, in a new array, and their erasures."""
        tables = _tables_of_llrs(self.rows[words]) if self.are_llrs else np.array(self.rows[words], np.float64)
        erased = None if self.erased is None else self.erased[words]
        if erased is not None:
            tables[erased] = 0
        _check_below_infinity(tables, words.start, self.name, self.are_llrs)
        return tables, erased


def words_of_frames(array: Array, depth: int) -> Array:
    """Take interleaved words apart: from the shape (frames, n·depth, …) to (frames·depth, n, …)."""
    frames, length, *rest = array.shape
    return array.reshape(frames, length // depth, depth, *rest).swapaxes(1, 2).reshape(-1, length // depth, *rest)


def scale_into_range(tables: Array) -> None:
    """Multiply the soft values of a word by a power of 2, if all are tiny, all are huge, or a sum could overflow.

    A common factor changes no decision. A few huge values among usual ones stand for known bits, and must not push
    the others out of range.
    """
    sizes = np.abs(tables.reshape(len(tables), -1))
    sizes[sizes == np.inf] = 0
    _, largest = np.frexp(sizes.max(axis=1))
    if np.abs(largest).max() <= USUAL_EXPONENT:
        return
    _, smallest = np.frexp(sizes.min(axis=1, initial=np.inf, where=sizes > 0))
    shifts = np.select([largest < -USUAL_EXPONENT, smallest > USUAL_EXPONENT], [-largest, -smallest], 0)
    shifts = np.minimum(shifts, _LARGEST_EXPONENT - largest)
    with np.errstate(under="ignore"):
        np.ldexp(tables, shifts[:, None, None, None], out=tables)


class SymbolCosts(NamedTuple):
    """A codeword costs the sum over its digit groups, and the likeliest one costs the least.

    Attributes:
        costs: Of shape (words, n, digit groups, values): how far each log-likelihood is below the highest of its digit
            group.
        decisions: Of shape (words, n, digit groups): the value that has no cost, or the least of several.
        erased: Of shape (words, n). Those symbols have no costs.
    """

    costs: Array
    decisions: Array
    erased: Array | None

    @classmethod
    def of(cls, tables: Array, erased: Array | None) -> "SymbolCosts":
        """No digit group may be impossible in all its values."""
        if tables.shape[3] == 2:  # NumPy is slow along so short an axis
            decisions = (tables[..., 1] > tables[..., 0]).astype(np.int64)
            highest = np.maximum(tables[..., :1], tables[..., 1:])
        else:
            decisions = tables.argmax(axis=3)
            highest = np.take_along_axis(tables, decisions[..., None], axis=3)
        with np.errstate(over="ignore"):
            return cls(np.ascontiguousarray(highest - tables), decisions, erased)

    def numbers(self) -> Array:
        """The numbers of the likeliest symbols."""
        return from_digits(self.decisions, self.costs.shape[3], self.costs.shape[2])[..., 0]

    def reliabilities(self) -> Array:
        """What the second-likeliest symbol costs at each position."""
        if self.costs.shape[3] == 2:
            of_groups = self.costs[..., 0] + self.costs[..., 1]
        else:
            of_groups = np.partition(self.costs, 1, axis=3)[..., 1]
        return np.ascontiguousarray(of_groups[..., 0] if of_groups.shape[2] == 1 else of_groups.min(axis=2))

    def of_component_words(self, depth: int) -> "SymbolCosts":
        """The costs of the words that each of these frames interleaves."""
        if depth == 1:
            return self
        erased = None if self.erased is None else words_of_frames(self.erased, depth)
        return SymbolCosts(words_of_frames(self.costs, depth), words_of_frames(self.decisions, depth), erased)

    def of_codewords(self, numbers: Array) -> Array:
        """The cost of one codeword for each word, from the numbers of its symbols."""
        _, _, groups, values = self.costs.shape
        chosen = to_digits(numbers[..., None], values, groups).astype(np.int64)
        with np.errstate(over="ignore"):
            return np.asarray(np.take_along_axis(self.costs, chosen[..., None], axis=3).sum(axis=(1, 2, 3)))

    def select(self, words: Array) -> "SymbolCosts":
        return SymbolCosts(
            self.costs[words], self.decisions[words], None if self.erased is None else self.erased[words]
        )


def costs_of_possible_words(tables: Array, erased: Array | None) -> tuple[SymbolCosts, Array]:
    """The costs, and for each word whether some digit group is impossible in all its values. It gets no costs."""
    is_impossible = np.zeros(len(tables), bool)
    if tables.min() == -np.inf:
        has_no_value = (tables == -np.inf).all(axis=3)
        is_impossible = np.asarray(has_no_value.any(axis=(1, 2)))
        tables[has_no_value] = 0
    return SymbolCosts.of(tables, erased), is_impossible
