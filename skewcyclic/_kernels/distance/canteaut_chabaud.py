"""The Canteaut–Chabaud search for low-weight codewords, which goes from one information set to a near one.

Each round tries the rows of a reduced generator matrix and their combinations by two, and then moves some pivots.

References:
    The README of the project isd (github.com/mfkiwl/isd) names the papers of Canteaut and Chabaud, and of Stern.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from ..._support.checks import Array
from ..field.arithmetic import KernelField, minus
from ..field.rows import SMALL_FIELD, add_row, clear_row, copy_row, distance, pivot, tabulate
from ..integers import random_below, signed
from ..jit import by_first_argument, helper, inlined, kernel

_MOST_MOVES = 8
# The pseudo-random numbers for one move: a row, and then columns until one has a nonzero entry there.
_DRAWS = 256


class PivotingScratch(NamedTuple):
    """Padded rows of one width."""

    matrix: Array  # reduced and of full rank, and it stays so
    multiples: Array  # from `scratch_for_multiples`
    word: Array  # one row, for the lightest word


class Rounds(NamedTuple):
    first_round: int  # its number decides the moves of a round
    rounds: int
    tries_pairs: bool  # over a small field only


class EveryWord(NamedTuple):
    """Any nonzero codeword counts."""

    unused: int  # Numba needs a field


class OutsideSubcode(NamedTuple):
    """Only a word with a nonzero syndrome counts."""

    columns: Array  # padded rows: for each position, its column of the subcode's checks
    syndrome: Array  # one row of their width


Wanted: TypeAlias = EveryWord | OutsideSubcode


@inlined
def _always(wanted: EveryWord, field: KernelField, pivoting: PivotingScratch, row: int, multiple: int) -> bool:
    return True


@helper
def _has_syndrome(
    wanted: OutsideSubcode, field: KernelField, pivoting: PivotingScratch, row: int, multiple: int
) -> bool:
    clear_row(wanted.syndrome, 0)
    for position in range(len(wanted.columns)):
        x, y = pivoting.matrix[row, position], pivoting.multiples[multiple, position]
        if x != y:
            add_row(field, wanted.syndrome, 0, wanted.columns, position, minus(field, signed(x), signed(y)))
    for entry in wanted.syndrome[0]:  # noqa: SIM110
        if entry:
            return True
    return False


# Whether a row of the matrix, minus a row of the multiples, counts.
_TESTS: dict[type, Callable[..., bool]] = {EveryWord: _always, OutsideSubcode: _has_syndrome}
_counts = by_first_argument(_TESTS)


@helper
def _lightest_row(field: KernelField, pivoting: PivotingScratch, wanted: Wanted, limit: int) -> int:
    for i in range(len(pivoting.matrix)):
        weight = distance(pivoting.matrix, i, pivoting.multiples, 0)
        if weight < limit and _counts(wanted, field, pivoting, i, signed(0)):
            limit = weight
            copy_row(pivoting.word, 0, pivoting.matrix, i)
    return limit


@helper
def _lightest_pair(field: KernelField, pivoting: PivotingScratch, wanted: Wanted, limit: int, enough: int) -> int:
    """The weight of row j − c·(row i) is the distance between the two."""
    matrix, multiples, word = pivoting
    for i in range(len(matrix) - 1):
        if limit <= enough:
            break
        tabulate(field, multiples, matrix, i)
        for c in range(1, field.order):
            for j in range(i + 1, len(matrix)):
                weight = distance(matrix, j, multiples, c)
                if weight < limit and _counts(wanted, field, pivoting, j, c):
                    limit = weight
                    copy_row(word, 0, matrix, j)
                    add_row(field, word, 0, matrix, i, minus(field, 0, c))
    return limit


@helper
def _move_pivots(field: KernelField, pivoting: PivotingScratch, round_number: int) -> None:
    height, width = pivoting.matrix.shape
    for move in range(min(1 + height // 4, _MOST_MOVES)):
        first_draw = (round_number * _MOST_MOVES + move) * _DRAWS
        row = random_below(height, first_draw)
        for draw in range(first_draw + 1, first_draw + _DRAWS):
            column = random_below(width, draw)
            if pivoting.matrix[row, column]:
                pivot(field, pivoting.matrix, row, column, pivoting.multiples)
                break


@helper
def _lightest_wanted(
    field: KernelField, pivoting: PivotingScratch, wanted: Wanted, plan: Rounds, limit: int, enough: int
) -> int:
    for number in range(plan.first_round, plan.first_round + plan.rounds):
        limit = _lightest_row(field, pivoting, wanted, limit)
        if plan.tries_pairs and field.order <= SMALL_FIELD:
            limit = _lightest_pair(field, pivoting, wanted, limit, enough)
        if limit <= enough:
            break
        _move_pivots(field, pivoting, number)
    return limit


@helper
def lightest_nearby(field: KernelField, pivoting: PivotingScratch, plan: Rounds, limit: int, enough: int) -> int:
    """The least weight below `limit` that these rounds meet, or else `limit`. It stops at a weight of `enough`."""
    return _lightest_wanted(field, pivoting, EveryWord(signed(0)), plan, limit, enough)


@kernel
def search(field: KernelField, pivoting: PivotingScratch, wanted: Wanted, plan: Rounds, limit: int, enough: int) -> int:
    """`lightest_nearby` for Python, among the wanted words."""
    return _lightest_wanted(field, pivoting, wanted, plan, limit, enough)
