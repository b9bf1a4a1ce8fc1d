"""The codewords that Chase's trials cannot find, as soft output estimates them.

The trials reach each string with at most t wrong symbols, if the second-likeliest symbol counts as right where they
change it. Any other string is taken for a codeword with the chance 2^−r, for r check bits. Masses are as in
`bit_llrs.py`, and all are kept as logarithms.
"""

import math

import numpy as np

from ..._spaces.base import CodeSpace
from ..._support.checks import Array
from ..._support.running.stopping import check_abandoned
from .bit_llrs import Unlisted, channel_llrs, log_of_sum
from .values import SymbolCosts

# Below e to this power, x serves for e^x − 1.
_SMALL = -30.0


def _masses_of_symbols(soft: SymbolCosts, is_changing: Array) -> tuple[Array, Array]:
    """For each position, the mass of the symbols that count as right, and that of the others."""
    of_others = -soft.costs
    np.put_along_axis(of_others, soft.decisions[..., None], -np.inf, axis=3)
    of_groups = log_of_sum(of_others, 3)
    whole, of_one_wrong_group = np.logaddexp(0, of_groups).sum(axis=2), log_of_sum(of_groups, 2)
    with np.errstate(divide="ignore", invalid="ignore"):
        wrong = np.where(of_one_wrong_group < _SMALL, of_one_wrong_group, np.log(np.expm1(whole)))
        runner_up = np.where(is_changing, -soft.reliabilities(), -np.inf)
        wrong += np.log1p(-np.exp(np.nan_to_num(runner_up - wrong, nan=-np.inf).clip(max=0)))
    right = np.logaddexp(0, runner_up)
    if soft.erased is not None:  # any symbol will do there
        right[soft.erased], wrong[soft.erased] = whole[soft.erased], -np.inf
    return right, wrong


def _masses_with_at_least(right: Array, wrong: Array, most: int) -> Array:
    """[word, v] is the mass of the strings with at least v wrong symbols, for v up to `most`.

    It is a sum over the position of the v-th of them, behind which any symbols may follow. So nothing cancels.
    """
    odds, whole = wrong - right, np.logaddexp(right, wrong)
    total = whole.sum(axis=1)
    around = right.cumsum(axis=1) + total[:, None] - whole.cumsum(axis=1)
    masses, before = [total], np.zeros(right.shape)  # the sum over the odds of v − 1 wrong symbols at earlier positions
    for _ in range(most):
        check_abandoned()
        ending_here = before + odds
        masses.append(log_of_sum(ending_here + around, 1))
        before[:, 0], before[:, 1:] = -np.inf, np.logaddexp.accumulate(ending_here[:, :-1], axis=1)
    return np.stack(masses, axis=1)


def out_of_reach(code: CodeSpace, soft: SymbolCosts, changing: Array, distance: int) -> Unlisted:
    """The estimate for trials that change these positions of each word, on a hard decoder of this distance."""
    words = np.arange(len(changing))
    is_changing = np.zeros((len(words), code.n), bool)
    is_changing[words[:, None], changing] = True
    erasures = 0 if soft.erased is None else soft.erased.sum(axis=1)
    too_many = np.broadcast_to(np.maximum((distance + 1 - erasures) // 2, 0), len(words))
    masses = _masses_with_at_least(*_masses_of_symbols(soft, is_changing), int(too_many.max()))
    of_too_many, of_one_fewer = masses[words, too_many], masses[words, np.maximum(too_many - 1, 0)]
    # With one bit wrong, the other symbols need one error fewer. That raises the odds of each bit that counts.
    gain = np.subtract(of_one_fewer, of_too_many, out=np.zeros(len(words)), where=of_too_many > -np.inf)
    llrs = channel_llrs(soft.costs)
    gains = np.where(is_changing, 0, gain[:, None]).repeat(code.alphabet.digit_count, axis=1)
    log_of_cosets = code.redundancy * math.log(code.field.order)
    return Unlisted(of_too_many - log_of_cosets, llrs - np.sign(llrs) * gains)
