"""What each way to a distance or a weight distribution costs, and the sizes that make it fastest.

The unit is the *word*: one codeword in the fastest loop. It is what `max_words` of a distance or a search counts.
A *vector* is 64 entries of a row. The constants are rough fits to timings. No bound and no count rests on them.
"""

import functools
import math
from typing import NamedTuple

from .._algebra.fields.field import Field
from .._kernels.field.rows import SMALL_FIELD
from .._kernels.lanes import LANES, padded
from .._kernels.planes import PIECE, plane_count
from .._support.integers import ceil_div
from .._support.limits import MAX_BYTES, as_float, power_as_float
from .brouwer_zimmermann.choices import Level

# What a core with AVX-512 does.
WORDS_PER_SECOND = 2e10
# One task for a thread, or one call of a kernel. Between two of them, Ctrl-C and timeouts get in.
TASK = 4e8
# Below this, starting threads takes longer than they save.
THREADS_FROM = 1.5e7
TASKS_FOR_A_THREAD = 4
# Below this, the calling thread takes tasks too.
BRIEF = 2e9
# From this cost on, work goes to an executor, in tasks that are large beside the cost of sending one.
EXECUTOR_FROM = 4e8
EXECUTOR_TASK = 4e9
# What is spent before a refusal, since a lighter word may bring the rest within reach.
PATIENCE = 1e10
# A plan is not followed past this, where sums of floats would soon overflow.
ENDLESS = 1e200
# From this cost of a proof on, it pays to factor the modulus for a BCH bound.
BCH_BOUND = 1e8
# Counting has no partial result, so it starts only with this many times the time that it should take.
TIME_TO_SPARE = 4
# One product of two machine words, within a product of long integers.
LONG_PRODUCT = 20

# The search for low-weight codewords, by Canteaut–Chabaud or by Stern.
SHORTEST_LOW_WEIGHT_SEARCH = 2e6
_ROUND = 1000  # to start a round
_PIVOTS = 300  # to move the pivots, for each vector of the matrix
_PAIR = 8  # to compare one vector of two rows
_MOST_PAIRS = 10**8  # a round that would compare more vectors than this tries single rows only
_ELIMINATION = 1e6  # to draw a new information set,
_ROW_VECTOR = 20  # and to add one vector of a row to another
STERN_FROM = 1e8  # less work than this is left to Canteaut–Chabaud
STERN_TASK = 5e7
STERN_TO_CANTEAUT_CHABAUD = 8
STERN_TASKS = 64  # at most this many follow one plan
_PROOF_TO_LOW_WEIGHT_SEARCH = 30  # it gets one part in this many of the whole proof,
_SPENT_TO_LOW_WEIGHT_SEARCH = 4  # and at most one in this many of what the proof has had so far

# The levels of information sets. A collision search is considered only where enumeration costs more than planning
# one, and less than what none would bring within reach.
COLLISIONS_FROM = 3e7
COLLISIONS_UP_TO = 1e30
# A thorough choice of the sets costs about as much as this search, which goes first.
# It is for proofs from this cost on.
LOW_WEIGHT_SEARCH_BEFORE_THOROUGH = 4e6
THOROUGH_FROM = 1e8
_LARGEST_THOROUGH = 2**28  # the entries that an elimination touches
MORE_COVERS = 12
_MOST_SETS = 24
_BYTES_OF_SETS = MAX_BYTES // 4
_LEVEL = 2e6  # to start a level
_TAIL = 250  # to put one vector of a sum into the table
_HEAD = 400  # to make one vector of a sum, and to start on the table with it
_BYTES_OF_TAILS = 2**26
_FILTER_DEVIATIONS = 3.2  # a random word passes the filter if its weight is this far below the mean

# Low-weight words of a subcode pass that filter. So a call of a kernel that leaves them out is this many times shorter.
SLOWDOWN_BY_SUBCODE = 8

# The search over clusters, and that for its sparse checks. The latter gets one part in so many of the whole proof,
_PROOF_TO_CHECKS = 50
_EARLY_WORK_ON_CHECKS = 2e8  # and past this much, no more than the search for low-weight codewords may have
MOST_BASIS_ROUNDS = 4096
_BASIS_ROUND = 1e6  # to start a round
BYTES_OF_A_BASIS_ENTRY = 64  # with the rows of a few rounds, and the graph
CLUSTER_TASK = 3e6  # to start a task
BLOCK_ROTATIONS_FROM = 4e7  # from this cost of one weight on, more symmetries are sought
_CLUSTER_STEP = 300  # to try one position,
_CLUSTER_STEP_CHECK = 300  # and for each check that it is in

# Enumeration of all words.
_ENUMERATION = 5e6  # to start it
_COUNTER = 2  # to count one word
_PLANE_BYTES_IN_A_WORD = 8
_PROBE_POSITION = 10  # to make one position of a probe
# The kernel takes the masks of the planes as a tuple, and Numba refuses one of over 1,000.
_MOST_PLANES = 512
_FIRST_LEVEL_CACHE = 24_000  # the bytes of a table that stays there
_SHORTEST_SPAN = 512  # a table with fewer words may grow past that cache,
_LARGEST_SPAN = 2**22  # up to this many bytes
_THREE_TO_A_COUNTER = 2e8  # from these costs on, it pays to clear and add up shared counters
_TWO_TO_A_COUNTER = 2e7

# Listing the words of one weight by their supports.
_SUPPORT = 2e6  # for each set of positions
_SUPPORT_WORD = 2000  # and for each word on it

# The ranks of sets of positions.
_RANKS = 1e7  # to start
_RANK_NODE = 2000  # for each set
_RANK_ENTRY = 20  # and for each entry of its matrix
_LONGEST_FOR_RANKS = 256
_ENTRIES_IN_A_CALL = 10**8
_ENTRIES_FOR_A_STEP = 100  # the overhead of one


def canteaut_chabaud_tries_pairs(field: Field, k: int, n: int) -> bool:
    vectors = k * padded(n) // LANES
    return field.order <= SMALL_FIELD and k * vectors * field.order < _MOST_PAIRS


def canteaut_chabaud_round(field: Field, k: int, n: int) -> int:
    vectors = k * padded(n) // LANES
    pairs = k * (field.order - 1) if canteaut_chabaud_tries_pairs(field, k, n) else 0
    return _ROUND + vectors * (_PIVOTS + _PAIR * pairs)


def of_elimination(k: int, n: int) -> float:
    return _ELIMINATION + k * k * padded(n) // LANES * _ROW_VECTOR


def share_of_low_weight_search(whole_proof: float, spent: float) -> float:
    """A lighter word shortens the proof, so the search for one gets some of the work."""
    return min(whole_proof / _PROOF_TO_LOW_WEIGHT_SEARCH, spent / _SPENT_TO_LOW_WEIGHT_SEARCH)


def of_basis_round(k: int, n: int) -> float:
    """A new information set, and the choice among its rows."""
    return _BASIS_ROUND + 2 * k * k * padded(n) // LANES * _ROW_VECTOR


def share_of_sparse_checks(whole_proof: float, spent: float) -> float:
    return min(whole_proof / _PROOF_TO_CHECKS, max(_EARLY_WORK_ON_CHECKS, spent / _SPENT_TO_LOW_WEIGHT_SEARCH))


def of_cluster_step(checks_of_a_position: float) -> float:
    return _CLUSTER_STEP + _CLUSTER_STEP_CHECK * checks_of_a_position


def of_supports(field: Field, n: int, weight: int, unknowns: int) -> float:
    """To solve the checks on each set of `weight` positions. They leave about this many coordinates free."""
    return as_float(math.comb(n, weight)) * (
        _SUPPORT + _SUPPORT_WORD * power_as_float(field.order, max(unknowns - 1, 0))
    )


def set_count(k: int, n: int) -> int:
    """The information sets that are worth their memory."""
    return max(1, min(ceil_div(n, k), _MOST_SETS, _BYTES_OF_SETS // (k * n)))


def can_be_thorough(k: int, n: int) -> bool:
    return min(k, n - k) * k * n <= _LARGEST_THOROUGH


def _bytes_of_planes(field: Field, positions: int, block: int = 1) -> int:
    return PIECE // 8 * ceil_div(positions, PIECE) * plane_count(field.order, block)


class Split(NamedTuple):
    overhead: float
    tail_size: int


@functools.lru_cache(4096)
def best_split(level: Level, max_bytes: int) -> Split:
    """The size of the tails at which making heads and tails costs least."""
    vectors = padded(level.width) // LANES
    options = []
    for size in range(level.weight):
        tails = level.tails(size).total
        if size and tails * _bytes_of_planes(level.field, level.width) > min(_BYTES_OF_TAILS, max_bytes // 2):
            break
        heads = as_float(level.heads(size).total)
        options.append(Split(_LEVEL + (tails * _TAIL + heads * _HEAD) * vectors, size))
    return min(options)


@functools.lru_cache(4096)
def filter_pieces(q: int, redundancy: int, limit: int, piece: int) -> int:
    """The fewest pieces of `piece` positions on which hardly any random word is lighter than `limit`."""
    most = ceil_div(redundancy, piece)
    for pieces in range(1, most):
        positions = pieces * piece
        mean = positions * (q - 1) / q
        deviation = math.sqrt(positions * (q - 1)) / q
        if mean - limit + 0.5 > _FILTER_DEVIATIONS * deviation:
            return pieces
    return max(most, 1)


def of_level_by_enumeration(level: Level, limit: int, max_bytes: int) -> float:
    """To look for a word whose checks weigh less than `limit`. A word of the unit is two planes of one piece."""
    q = level.field.order
    pieces = filter_pieces(q, level.redundancy, limit, PIECE)
    return best_split(level, max_bytes).overhead + as_float(level.words) * pieces * plane_count(q) / 2


class Span(NamedTuple):
    """The words whose weights are counted: k independent rows of n symbols."""

    field: Field
    k: int
    n: int
    block: int


def tabulated_rows(span: Span) -> int:
    """The most rows whose span has a table in the first-level cache, unless that makes the table too short."""
    q = span.field.order
    size = _bytes_of_planes(span.field, span.n, span.block)
    for rows in range(span.k):
        room = _FIRST_LEVEL_CACHE if q**rows >= _SHORTEST_SPAN else _LARGEST_SPAN
        if q ** (rows + 1) * size > room:
            return rows
    return span.k


def of_enumeration(span: Span) -> float:
    if plane_count(span.field.order, span.block) > _MOST_PLANES:
        return math.inf
    q = span.field.order
    tabulated = tabulated_rows(span)
    probes = 1 + power_as_float(q, span.k - tabulated) / (q - 1)
    entry = _COUNTER + _bytes_of_planes(span.field, span.n, span.block) / _PLANE_BYTES_IN_A_WORD
    return _ENUMERATION + probes * (max(q**tabulated, LANES) * entry + _PROBE_POSITION * span.n)


def distances_to_a_counter(span: Span) -> int:
    """g of them share (n + 1)^g counters, which must stay in the cache."""
    work = of_enumeration(span)
    if span.n < 64 and work > _THREE_TO_A_COUNTER:
        return 3
    if span.n < 256 and work > _TWO_TO_A_COUNTER:
        return 2
    return 1


def of_ranks(span: Span) -> float:
    if span.n > _LONGEST_FOR_RANKS:
        return math.inf
    sets = sum(math.comb(span.n, size) for size in range(span.k + 1))
    return _RANKS + as_float(sets) * (_RANK_NODE + _RANK_ENTRY * span.k * span.n * span.block)


def rank_steps_in_a_call(span: Span) -> int:
    return _ENTRIES_IN_A_CALL // (span.k * span.n * span.block + _ENTRIES_FOR_A_STEP)
