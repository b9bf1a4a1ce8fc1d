"""A systematic generator matrix over a prime field, kept without its identity part, and moved to a reliable basis.

Each *row* belongs to an information position, and each *column* to a check position. The checks of a codeword are the
sum of the rows, each times the digit at its position. An *exchange* is the pivot step of the simplex method: the
position of a row and that of a column change roles. At most min(k, n − k) of them lead to any other information set.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.modular import Modular, add_vectors, inverse, minus, plus, scale_vector
from ..field.rows import SMALL_FIELD, add_row, clear_row, copy_row, tabulate
from ..halting import is_halted
from ..integers import signed, unsigned
from ..jit import helper
from ..lanes import LANES, load, store


class Tableau(NamedTuple):
    """A systematic matrix. The first two fields are the code, and are only read; the others serve one word."""

    first_entries: Array  # padded
    first_places: Array
    entries: Array
    # For each position, its row i, or else its column j as the negative number ~j.
    places: Array
    rows: Array  # the position of each
    columns: Array  # the position of each
    multiples: Array  # from `scratch_for_multiples`
    ranks: Array  # the place of each position in the ranking


@helper
def _exchange(field: Modular, tableau: Tableau, row: int, column: int) -> None:
    entries, multiples = tableau.entries, tableau.multiples
    height, width = entries.shape
    factor = inverse(field, signed(entries[row, column]))
    for at in range(row * width, (row + 1) * width, LANES):
        store(entries, at, scale_vector(field, load(entries, at), factor))
    # With this entry, the sums below turn each c in the column into c − c·(1 + factor), as they must.
    entries[row, column] = plus(field, factor, 1)
    is_tabulated = field.order <= SMALL_FIELD
    if is_tabulated:
        tabulate(field, multiples, entries, row)
    for other in range(height):
        negated = minus(field, signed(0), signed(entries[unsigned(other), unsigned(column)]))
        if other == row:
            continue
        if is_tabulated:
            for at in range(0, width, LANES):
                term = load(multiples, negated * width + at)
                store(entries, other * width + at, add_vectors(field, load(entries, other * width + at), term))
        elif negated:
            add_row(field, entries, other, entries, row, negated)
    entries[row, column] = factor

    entering, leaving = tableau.columns[column], tableau.rows[row]
    tableau.rows[row], tableau.columns[column] = entering, leaving
    tableau.places[entering], tableau.places[leaving] = row, ~column


@helper
def _reset(tableau: Tableau, ranking: Array) -> None:
    for row in range(len(tableau.rows)):
        copy_row(tableau.entries, row, tableau.first_entries, row)
    for position in range(len(ranking)):
        place = tableau.places[position] = tableau.first_places[position]
        if place >= 0:
            tableau.rows[place] = position
        else:
            tableau.columns[~place] = position
        tableau.ranks[ranking[position]] = position


@helper
def move_to_reliable_basis(field: Modular, tableau: Tableau, ranking: Array, halt: Array) -> None:
    """Make the rows the first independent positions of `ranking`, which has the most reliable first."""
    _reset(tableau, ranking)
    taken = 0
    for rank in range(len(ranking)):
        if taken == len(tableau.rows) or is_halted(halt):
            break
        place = tableau.places[ranking[rank]]
        if place >= 0:
            taken += 1
            continue
        # Of the less reliable rows on which this column depends, the least reliable is the likeliest to stay out.
        worst, column = rank, ~place
        for row in range(len(tableau.rows)):
            depends_on_it = tableau.entries[unsigned(row), unsigned(column)] != 0
            worst = max(worst, tableau.ranks[unsigned(tableau.rows[row])] * depends_on_it)
        if worst > rank:
            _exchange(field, tableau, tableau.places[ranking[worst]], column)
            taken += 1


@helper
def encode_checks(field: Modular, tableau: Tableau, word: Array, checks: Array) -> None:
    """checks[0] = those of the codeword that agrees with `word` on the information set."""
    clear_row(checks, 0)
    for row in range(len(tableau.rows)):
        digit = signed(word[tableau.rows[row]])
        if digit:
            add_row(field, checks, 0, tableau.entries, row, digit)
