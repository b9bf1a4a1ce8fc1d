"""The search of one weight, cut into tasks. Each walks the top of the tree, and takes its share of the branches."""

from typing import NamedTuple

import numpy as np

from ..._algebra.fields.field import Field
from ..._kernels.distance import clusters
from ..._kernels.distance.clusters import SparseRows, TannerGraph
from ..._support.checks import Array
from ..._support.integers import ceil_div
from ..._support.running.stopping import Stop
from ..brouwer_zimmermann.level_problem import TooManyWords, WordList
from ..effort import check_time

_WORDS_IN_A_CALL = 1024


def sparse_rows(matrix: Array) -> SparseRows:
    rows, columns = np.nonzero(matrix)
    starts = rows.searchsorted(np.arange(len(matrix) + 1))
    return SparseRows(*(np.array(part, np.int64) for part in (starts, columns, matrix[rows, columns])))


def tanner_graph(checks: Array, orbits: Array) -> TannerGraph:
    """The Tanner graph of checks that span the dual. `orbits` has the least position in the orbit of each.

    Take the first orbit that a word meets. Some image of the word has the least position of that orbit, and like the
    word it meets no earlier orbit. So clusters start at those positions alone.
    """
    n = checks.shape[1]
    starts, columns, values = sparse_rows(checks)
    by_orbit = np.argsort(orbits, kind="stable")
    of_checks = SparseRows(np.append(starts, starts[-1] + n), np.append(columns, by_orbit), np.append(values, [0] * n))
    return TannerGraph(
        of_checks, sparse_rows(checks.T), int(np.count_nonzero(checks, axis=0).max()), orbits == np.arange(n)
    )


class TaskSplit(NamedTuple):
    """A checkpoint stores these fields. No result depends on them."""

    tasks: int
    fork_size: int


class ClusterProblem(NamedTuple):
    """Is there a word of at most this weight? With a `word_list`, which are they?"""

    field: Field
    graph: TannerGraph
    weight: int
    subcode_checks: Array  # with no rows, every word counts
    word_list: WordList | None
    steps_in_a_call: int


class ClusterResult(NamedTuple):
    words: Array
    steps: int


def _empty_cluster(graph: TannerGraph, weight: int) -> clusters.Cluster:
    starts = graph.of_checks.starts
    check_count = len(starts) - 2
    checks, places, values, last_values = np.zeros((4, weight), np.int64)
    checks[0], places[0] = check_count, starts[check_count] - 1
    blocked, syndrome = np.zeros(len(graph.may_start), np.int64), np.zeros(check_count, np.int64)
    violated = np.zeros(ceil_div(check_count, 64), np.uint64)
    return clusters.Cluster(checks, places, values, last_values, blocked, syndrome, violated, np.zeros(3, np.int64))


def run_task(problem: ClusterProblem, split: TaskSplit, number: int, stop: Stop) -> ClusterResult:
    field, graph, word_list = problem.field, problem.graph, problem.word_list
    # Arrays from an executor may be read-only, and each such kind would be compiled anew.
    of_checks, of_positions = (SparseRows(*map(np.array, rows)) for rows in (graph.of_checks, graph.of_positions))
    graph = TannerGraph(of_checks, of_positions, graph.most_checks, np.array(graph.may_start))
    lightest = 0 if word_list is None else word_list.lightest
    subcode_checks = np.array(problem.subcode_checks, field.dtype, order="C")
    goal = clusters.ClusterGoal(lightest, problem.weight, word_list is not None, subcode_checks, number, *split)
    cluster = _empty_cluster(graph, problem.weight)
    found: list[Array] = []
    steps = count = 0
    while cluster.counters[clusters.SIZE] >= 0 and (word_list is not None or count == 0):
        check_time(stop)
        scratch = np.zeros((1 if word_list is None else _WORDS_IN_A_CALL, len(graph.may_start)), field.dtype)
        more_steps, more_words = clusters.grow(field.kernel, graph, goal, cluster, problem.steps_in_a_call, scratch)
        steps, count = steps + more_steps, count + more_words
        if word_list is not None and count > word_list.most:
            raise TooManyWords
        found.append(scratch[:more_words].copy())
    return ClusterResult(np.vstack(found), steps)
