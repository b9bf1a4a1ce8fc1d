"""The LLR of each bit of a word: before decoding, and after it from a list of likely codewords.

The *mass* of a string of bits is e^−cost. The LLR of a bit after decoding is the logarithm of the mass of the codewords
that have 0 there, over that of those that have 1. The listed codewords count exactly, and the rest by an estimate.
"""

from typing import NamedTuple

import numpy as np

from ..._support.checks import Array

# A list keeps this many codewords for each word.
LIST_SIZE = 64


def log_of_sum(logarithms: Array, axis: int | tuple[int, ...]) -> Array:
    """The logarithm of a sum, from those of its terms, which may be −inf."""
    largest = logarithms.max(axis=axis, keepdims=True)
    largest[largest == -np.inf] = 0
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(np.exp(logarithms - largest).sum(axis=axis)) + largest.squeeze(axis))


def channel_llrs(costs: Array, is_max_log: bool = False) -> Array:
    """The LLRs with no code, in a row for each word, from the costs of a `SymbolCosts` of characteristic 2.

    Args:
        is_max_log: Whether the cheapest value on each side stands for all. Then a common factor goes through.
    """
    words, n, groups, values = costs.shape
    if values == 2:
        return np.asarray(costs[..., 1] - costs[..., 0]).reshape(words, n * groups)
    size = values.bit_length() - 1
    llrs = np.empty((words, n, groups, size))
    for bit in range(size):
        by_bit = -costs.reshape(words, n, groups, 2**bit, 2, -1)
        sides = by_bit.max(axis=(3, 5)) if is_max_log else log_of_sum(by_bit, (3, 5))
        llrs[..., bit] = sides[..., 0] - sides[..., 1]
    return llrs.reshape(words, n * groups * size)


class CodewordList(NamedTuple):
    """Different codewords of a finite cost, for several words. Those of one word stand together, the cheapest first."""

    owners: Array  # the word that each is for, in rising order
    bits: Array
    costs: Array

    @classmethod
    def empty(cls, length: int) -> "CodewordList":
        return cls(np.zeros(0, np.int64), np.zeros((0, length), np.uint8), np.zeros(0))

    def merged(self, other: "CodewordList") -> "CodewordList":
        """The `LIST_SIZE` cheapest of both for each word. The other may have repeats, and infinite costs."""
        owners, bits, costs = map(np.concatenate, zip(self, other, strict=True))
        keys = np.hstack([owners.astype(np.int64)[:, None].view(np.uint8), np.packbits(bits, axis=1)])
        _, distinct = np.unique(np.ascontiguousarray(keys).view(f"V{keys.shape[1]}")[:, 0], return_index=True)
        kept = distinct[np.lexsort((costs[distinct], owners[distinct]))]
        ranks = np.arange(len(kept)) - np.searchsorted(owners[kept], owners[kept])
        kept = kept[(ranks < LIST_SIZE) & (costs[kept] < np.inf)]
        return CodewordList(owners[kept], bits[kept], costs[kept])

    def log_masses(self, words: int, value: int) -> Array:
        """For each word and bit, the logarithm of the mass of the listed codewords that have this value there."""
        result = np.full((words, self.bits.shape[1]), -np.inf)
        present, starts, counts = np.unique(self.owners, return_index=True, return_counts=True)
        if len(present):
            terms = np.where(self.bits == value, -self.costs[:, None], -np.inf)
            largest = np.maximum.reduceat(terms, starts)
            largest[largest == -np.inf] = 0
            terms -= largest.repeat(counts, axis=0)
            with np.errstate(divide="ignore"):
                result[present] = np.log(np.add.reduceat(np.exp(terms, out=terms), starts)) + largest
        return result


class Unlisted(NamedTuple):
    """An estimate of the codewords that a list lacks, for each word."""

    log_masses: Array
    llrs: Array  # of each bit among them


def llrs_after_decoding(listed: CodewordList, rest: Unlisted, before: Array) -> Array:
    """The LLRs that the masses give. A word that has no possible codeword keeps those from `before` decoding."""
    log_masses = []
    for value, sign in (0, 1), (1, -1):
        of_rest = rest.log_masses[:, None] - np.logaddexp(0, -sign * rest.llrs)
        log_masses.append(np.logaddexp(listed.log_masses(len(before), value), of_rest))
    with np.errstate(invalid="ignore"):
        llrs = log_masses[0] - log_masses[1]
    return np.where(np.isnan(llrs), before, llrs)
