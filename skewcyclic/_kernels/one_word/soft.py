"""Soft decoding of one word from the LLRs of its bits."""

import math
from typing import NamedTuple

from ..._support.checks import Array
from ..jit import inlined
from ..soft.changes import SoftWord
from ..soft.confidence import SoftDecoding, decode_word
from .binding import DECLINED, FAILED, CompiledFunction, compiled_function
from .buffers import run_on


class LlrDecoding(NamedTuple):
    decoding: SoftDecoding
    llrs: Array
    word: SoftWord  # scratch, with one bit in each digit group
    cost_bits: Array  # the costs of that word, as a flat view of the type int64
    keys: Array  # scratch for sorting, one for each bit
    codeword: Array  # it gets the bits, or after a failure the hard decisions
    to_message: CompiledFunction  # it gets that word too
    symbol_bits: int
    usual_sizes: tuple[float, float]  # a word is declined if its largest finite LLR is outside this range
    min_confidence: float
    halt: Array  # it is never set


@inlined
def _order_by_cost(fields: LlrDecoding) -> None:
    """List the hard decisions, and then the other values by their costs. The last bits of a cost yield to its index."""
    word, keys, bits = fields.word, fields.keys, len(fields.keys)
    index_mask = 1
    while index_mask < 2 * bits:
        index_mask = 2 * index_mask + 1
    for bit in range(bits):
        word.by_cost[bit] = 2 * bit + word.decisions[bit]
        other = word.by_cost[bit] ^ 1
        keys[bit] = fields.cost_bits[other] & ~index_mask | other
    for key in keys:  # for a short word, counting in vectors beats any sort that branches
        rank = 0
        for bit in range(bits):
            rank += keys[bit] < key
        word.by_cost[bits + rank] = key & index_mask


@compiled_function
def decode_llrs(fields: LlrDecoding) -> int:
    """Decode one word. It returns the number of symbols that differ from the hard decisions."""
    llrs, word, codeword = fields.llrs, fields.word, fields.codeword
    largest = 0.0
    for bit in range(len(llrs)):
        if math.isnan(llrs[bit]):
            return DECLINED
        size, is_one = abs(llrs[bit]), int(llrs[bit] < 0)
        word.decisions[bit], word.costs[bit, is_one], word.costs[bit, 1 - is_one] = is_one, 0.0, size
        largest = max(largest, size if size < math.inf else 0.0)
    if not fields.usual_sizes[0] <= largest <= fields.usual_sizes[1]:
        return DECLINED
    _order_by_cost(fields)

    cost, confidence, may_be_noise = decode_word(fields.decoding, word, math.inf, codeword, fields.halt)
    has_failed = cost == math.inf or confidence < fields.min_confidence or may_be_noise
    errors = 0
    for first in range(0, len(llrs), fields.symbol_bits):
        is_changed = False
        for bit in range(first, first + fields.symbol_bits):
            if has_failed:
                codeword[bit] = word.decisions[bit]
            is_changed |= codeword[bit] != word.decisions[bit]
        errors += is_changed
    run_on(fields.to_message, codeword, fields.to_message.erased)
    return FAILED if has_failed else errors
