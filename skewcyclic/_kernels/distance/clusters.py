"""A depth-first search for codewords, which grows a connected cluster of positions along the checks that it violates.

A codeword that agrees with the cluster so far has one more nonzero position in each violated check. So the search takes
one such check, and tries each of its free positions as the first of them. A position that was tried stays blocked for
the later ones, and so no word is met twice.

The last check of the graph is no parity check. It lists all positions, for the first of a cluster.
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, inverse, minus, plus, plus_product, times
from ..integers import signed, unsigned
from ..jit import helper, inlined, kernel
from ..lanes import lowest_bit

# The places in `Cluster.counters`: the size of the cluster, or −1 at the end, the number of violated checks, and the
# number of clusters so far at which tasks part.
SIZE, VIOLATED, FORKS = range(3)


class SparseRows(NamedTuple):
    """Row i has the entries from starts[i] to before starts[i + 1]. All three are int64."""

    starts: Array
    columns: Array
    values: Array


class TannerGraph(NamedTuple):
    of_checks: SparseRows
    of_positions: SparseRows  # its transpose, without the last check
    most_checks: int  # that any position is in
    may_start: Array  # for each position, whether a cluster starts there


class ClusterGoal(NamedTuple):
    lightest: int
    heaviest: int
    grows_codewords: bool  # False suffices for the lightest word, which holds no other codeword
    subcode_checks: Array  # if it has rows, a word counts only if it violates one
    task: int  # of the clusters of `fork_size` positions, it takes those whose number is this modulo `tasks`
    tasks: int
    fork_size: int


class Cluster(NamedTuple):
    """Where the search stands. The first four have an entry for each position of the cluster, and for the next."""

    checks: Array  # the check from which it is taken
    places: Array  # its place in `of_checks`
    values: Array  # its value, or 0 before the first
    last_values: Array
    blocked: Array  # for each position, 0 if it is free, and else the size that the cluster had when it was tried, + 1
    syndrome: Array
    violated: Array  # a bit for each check, in uint64
    counters: Array


@inlined
def _term(field: KernelField, entry: int, value: int) -> int:
    return signed(entry) if value == 1 else times(field, entry, value)


@inlined
def _change_in_violated(field: KernelField, rows: SparseRows, syndrome: Array, position: int, value: int) -> int:
    change = 0
    for at in range(unsigned(rows.starts[position]), unsigned(rows.starts[position + 1])):
        before = syndrome[unsigned(rows.columns[at])]
        after = plus(field, before, _term(field, rows.values[at], value))
        change += signed(after != 0) - signed(before != 0)
    return change


@inlined
def _add(field: KernelField, rows: SparseRows, cluster: Cluster, position: int, value: int) -> None:
    for at in range(unsigned(rows.starts[position]), unsigned(rows.starts[position + 1])):
        check = unsigned(rows.columns[at])
        before = cluster.syndrome[check]
        after = plus(field, before, _term(field, rows.values[at], value))
        cluster.syndrome[check] = after
        change = signed(after != 0) - signed(before != 0)
        cluster.violated[check >> unsigned(6)] ^= unsigned(change != 0) << (check & unsigned(63))
        cluster.counters[VIOLATED] += change


@inlined
def _tightest_check(rows: SparseRows, cluster: Cluster) -> int:
    """The violated check with the fewest free positions. If none is violated, the list of all positions."""
    tightest, fewest = len(cluster.syndrome), len(cluster.blocked) + 1
    for index in range(len(cluster.violated)):
        bits = cluster.violated[index]
        while bits:
            check = 64 * index + lowest_bit(bits)
            bits &= bits - unsigned(1)
            free = 0
            for at in range(unsigned(rows.starts[check]), unsigned(rows.starts[check + 1])):
                free += signed(cluster.blocked[unsigned(rows.columns[at])] == 0)
            if free < fewest:
                tightest, fewest = check, free
    return tightest


@helper
def _is_wanted(field: KernelField, positions: Array, goal: ClusterGoal, cluster: Cluster, size: int) -> bool:
    if size < goal.lightest:
        return False
    for check in goal.subcode_checks:
        total = 0
        for index in range(size):
            total = plus_product(field, total, signed(check[positions[cluster.places[index]]]), cluster.values[index])
        if total:
            return True
    return len(goal.subcode_checks) == 0


@inlined
def _next_choice(field: KernelField, graph: TannerGraph, goal: ClusterGoal, cluster: Cluster, size: int) -> bool:
    """Move on to the next value, or to the next free position of the check. False if there is none."""
    if cluster.values[size] < cluster.last_values[size]:
        cluster.values[size] += 1
        return True
    rows, check = graph.of_checks, cluster.checks[size]
    for at in range(cluster.places[size] + 1, rows.starts[check + 1]):
        position = unsigned(rows.columns[unsigned(at)])
        if cluster.blocked[position]:
            continue
        cluster.blocked[position] = size + 1
        first, last = 1, field.order - 1
        if size == 0:  # a word matters only up to a scalar
            if not graph.may_start[position]:
                continue
            last = 1
        elif last > 1 and size + 1 == goal.heaviest and check < len(cluster.syndrome):  # it must satisfy the check
            first = last = times(field, minus(field, 0, cluster.syndrome[check]), inverse(field, rows.values[at]))
        cluster.places[size], cluster.values[size], cluster.last_values[size] = at, first, last
        return True
    return False


@inlined
def _free_positions(rows: SparseRows, cluster: Cluster, size: int) -> None:
    """Free the positions that were tried at this size."""
    check = cluster.checks[size]
    for at in range(unsigned(rows.starts[check]), unsigned(rows.starts[check + 1])):
        position = unsigned(rows.columns[at])
        cluster.blocked[position] *= signed(cluster.blocked[position] != size + 1)


@kernel
def grow(
    field: KernelField, graph: TannerGraph, goal: ClusterGoal, cluster: Cluster, most_steps: int, words: Array
) -> tuple[int, int]:
    """Go on until the search ends, the steps are used up, or `words` is full. That must be zero at the start.

    It returns the steps, which are the clusters that it tried, and the number of words.
    """
    of_checks, of_positions, counters = graph.of_checks, graph.of_positions, cluster.counters
    size = counters[SIZE]
    steps = found = 0
    while size >= 0 and steps < most_steps and found < len(words):
        if not _next_choice(field, graph, goal, cluster, size):
            _free_positions(of_checks, cluster, size)
            size -= 1
            if size >= 0:
                position = of_checks.columns[cluster.places[size]]
                _add(field, of_positions, cluster, position, minus(field, 0, cluster.values[size]))
            continue

        steps += 1
        position, value = of_checks.columns[cluster.places[size]], cluster.values[size]
        violated = counters[VIOLATED] + _change_in_violated(field, of_positions, cluster.syndrome, position, value)
        left = goal.heaviest - size - 1
        if violated > left * graph.most_checks:  # the positions that are left cannot satisfy them all
            continue
        if size + 1 == goal.fork_size:
            counters[FORKS] += 1
            if counters[FORKS] % goal.tasks != goal.task:
                continue
        if violated == 0 and _is_wanted(field, of_checks.columns, goal, cluster, size + 1):
            for index in range(size + 1):
                words[found, of_checks.columns[cluster.places[index]]] = cluster.values[index]
            found += 1
        if left == 0 or (violated == 0 and not goal.grows_codewords):
            continue

        _add(field, of_positions, cluster, position, value)
        size += 1
        check = _tightest_check(of_checks, cluster)
        cluster.checks[size], cluster.places[size] = check, of_checks.starts[check] - 1
        cluster.values[size] = cluster.last_values[size] = 0
    counters[SIZE] = size
    return steps, found
