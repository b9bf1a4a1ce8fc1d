"""Compiled functions that hand one word to the kernels of `decoding/`, as a batch of one row."""

from typing import NamedTuple

from ..._support.checks import Array
from ..decoding.cosets import ErasureTrials, LeaderTable, locate_errors, subtract_leaders
from ..decoding.coverings import Sets
from ..decoding.erasures import INCONSISTENT, SOLVED, ErasureScratch, solve_marked
from ..decoding.nearest import Best, DecodingGoal
from ..decoding.prange import PrangeStack, prange_words
from ..decoding.reencoding import Costs, ReencodingResults, ReencodingScratch, reencode_words
from ..decoding.syndromes import CheckMatrix
from ..integers import signed
from ..jit import inlined
from .binding import DECLINED, FAILED, CompiledFunction, compiled_function, run
from .buffers import copy_into, move, run_on, weight


class Syndromes(NamedTuple):
    """A map, and its two buffers as batches."""

    compute: CompiledFunction
    words: Array
    syndromes: Array


class Lookup(NamedTuple):
    table: LeaderTable
    of_word: Syndromes
    counts: Array


@compiled_function
def subtract_leader(lookup: Lookup) -> int:
    table, of_word, counts = lookup
    run(of_word.compute)
    subtract_leaders(table, of_word.words, of_word.syndromes, counts)
    return signed(counts[0])


class Solver(NamedTuple):
    """The arguments of `solve_marked`."""

    checks: CheckMatrix
    of_word: Syndromes
    marked: Array
    scratch: ErasureScratch
    status: Array
    halt: Array


@inlined
def _solve(solver: Solver) -> int:
    checks, of_word, marked, scratch, status, halt = solver
    solve_marked(checks, of_word.words, marked, of_word.syndromes, scratch, status, halt)
    return signed(status[0])


class LookupWithErasures(NamedTuple):
    table: LeaderTable
    solver: Solver
    radius: int
    erased: Array
    padded_syndromes: Array
    trials: ErasureTrials


@compiled_function
def candidate_beside_erasures(lookup: LookupWithErasures) -> int:
    """The table tells where the errors are, and row reduction then gives all the values."""
    table, solver, radius, erased, padded_syndromes, trials = lookup
    run(solver.of_word.compute)
    move(padded_syndromes, 0, solver.of_word.syndromes, 0, solver.checks.redundancy)
    for position in range(erased.shape[1]):
        solver.marked[0, position] = erased[0, position]
    locate_errors(table, padded_syndromes, erased, radius, trials, solver.marked)
    return 0 if _solve(solver) == SOLVED else FAILED


class Filling(NamedTuple):
    solver: Solver  # it has the word and the mask
    erased: Array
    least: int  # from this many erasures on, row reduction goes first
    most: int  # past this many, its scratch has no room
    with_few: CompiledFunction
    with_many: CompiledFunction


@compiled_function
def fill_erasures_first(filling: Filling) -> int:
    """Fill the erasures by row reduction first, as `Corrector.correct_batch` does."""
    solver, erased, least, most, with_few, with_many = filling
    word = solver.of_word.compute.word
    erasures = weight(erased)
    inner = with_few
    if erasures >= least:
        if erasures > most:
            return DECLINED
        run(solver.of_word.compute)
        status = _solve(solver)
        if status != INCONSISTENT:
            return 0 if status == SOLVED else FAILED
        inner = with_many
    result = run_on(inner, word, erased)
    copy_into(word, inner.out)
    return result


class FewErasures(NamedTuple):
    inner: CompiledFunction
    most: int


@compiled_function
def decline_many_erasures(few: FewErasures) -> int:
    return DECLINED if weight(few.inner.erased) > few.most else run(few.inner)


class ReencodingOfAWord(NamedTuple):
    words: Array
    erased: Array
    sets: Sets
    goal: DecodingGoal
    costs: Costs
    scratch: ReencodingScratch
    results: ReencodingResults


@compiled_function
def reencode_word(search: ReencodingOfAWord) -> int:
    words, erased, sets, goal, costs, scratch, results = search
    reencode_words(words, erased, sets, goal, costs, scratch, results)
    return DECLINED if results.provers[0] else signed(results.counts[0])


class PrangeOfAWord(NamedTuple):
    words: Array
    erased: Array
    goal: DecodingGoal
    stack: PrangeStack
    best: Best
    counts: Array


@compiled_function
def prange_word(search: PrangeOfAWord) -> int:
    words, erased, goal, stack, best, counts = search
    prange_words(words, erased, goal, stack, best, counts)
    return signed(counts[0])
