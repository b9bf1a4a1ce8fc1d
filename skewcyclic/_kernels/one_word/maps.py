"""Compiled functions that put others together, and the functions that bind them. They serve corrections too."""

import functools
from typing import NamedTuple

import numpy as np
import numpy.typing as npt

from ..._support.arrays import as_symbols
from ..._support.checks import Array
from ..carryless import carryless_product
from ..field.arithmetic import KernelField, add_vectors, negate_vector
from ..integers import unsigned
from ..jit import inlined
from ..lanes import LANES, differ, fill, load, load_octets, store, store_octets, swap_bytes
from .binding import Binder, CompiledFunction, buffer, compiled_function, mask_buffer, run
from .buffers import clear, copy_into, move, run_on


def runs_of(sources: Array, targets: Array) -> Array:
    """To copy each source to its target, a row (source, target, count) for each run in which both go up by 1."""
    starts_run = np.ones(len(sources), bool)
    starts_run[1:] = (np.diff(sources) != 1) | (np.diff(targets) != 1)
    starts = np.flatnonzero(starts_run)
    counts = np.diff(starts, append=len(sources))
    return np.stack([sources[starts], targets[starts], counts], axis=1).astype(np.int64, order="C")


@inlined
def copy_runs(target: Array, source: Array, runs: Array) -> None:
    for i in range(len(runs)):
        move(target, runs[i, 1], source, runs[i, 0], runs[i, 2])


class _Copies(NamedTuple):
    word: Array
    out: Array
    runs: Array


@compiled_function
def _copy(copies: _Copies) -> int:
    copy_runs(copies.out, copies.word, copies.runs)
    return 0


def copying(length: int, width: int, dtype: npt.DTypeLike, runs: Array) -> Binder:
    """The map that copies these runs into `width` zeros."""

    def bind() -> CompiledFunction:
        word, out = buffer(length, dtype), buffer(width, dtype)
        return _copy.bind(_Copies(word, out, runs), word, out)

    return bind


class _Assembly(NamedTuple):
    inner: CompiledFunction
    out: Array
    copied: Array
    computed: Array


@compiled_function
def _assemble(assembly: _Assembly) -> int:
    inner, out, copied, computed = assembly
    copy_runs(out, inner.word, copied)
    run(inner)
    copy_runs(out, inner.out, computed)
    return 0


def assembled(bind_inner: Binder, width: int, copied: Array, computed: Array) -> Binder:
    """The map whose output has runs of the word, and runs of another map's output."""

    def bind() -> CompiledFunction:
        inner = bind_inner()
        out = buffer(width, inner.out.dtype)
        return _assemble.bind(_Assembly(inner, out, copied, computed), inner.word, out)

    return bind


def appended(bind_inner: Binder, length: int, count: int) -> Binder:
    """The map that gives the word, and then the `count` entries of another map's output."""
    return assembled(bind_inner, length + count, np.array([[0, 0, length]]), np.array([[0, length, count]]))


class _Chain(NamedTuple):
    first: CompiledFunction
    second: CompiledFunction
    erased: Array


@compiled_function
def _run_both(chain: _Chain) -> int:
    first, second, erased = chain
    copy_into(first.erased, erased)
    result = run(first)
    if result < 0:
        return result
    further = run_on(second, first.out, erased)
    return further if further < 0 else result + further


def _bind_chain(bind_first: Binder, bind_second: Binder) -> CompiledFunction:
    first, second = bind_first(), bind_second()
    erased = mask_buffer(max(len(first.erased), len(second.erased)))
    return _run_both.bind(_Chain(first, second, erased), first.word, second.out, erased)


def chained(*binders: Binder) -> Binder:
    """A chain of compiled functions. Each takes the output of the last and the same mask, and their results add up."""
    return functools.reduce(lambda first, second: functools.partial(_bind_chain, first, second), binders)


class _ComponentWords(NamedTuple):
    """The interleaved words of a frame. All fields but `inner` are seen as symbols."""

    inner: CompiledFunction
    depth: int
    word: Array
    out: Array
    erased: Array
    component: Array
    component_out: Array


@compiled_function
def _run_on_components(components: _ComponentWords) -> int:
    inner, depth, word, out, erased, component, component_out = components
    total = 0
    for number in range(depth):
        ours, our_mask, our_out = word[number::depth], erased[number::depth], out[number::depth]
        for j in range(len(component)):
            component[j] = ours[j]
        for j in range(len(inner.erased)):
            inner.erased[j] = our_mask[j]
        result = run(inner)
        if result < 0:
            return result
        total += result
        for j in range(len(component_out)):
            our_out[j] = component_out[j]
    return total


def interleaved(bind_inner: Binder, depth: int, block: int) -> Binder:
    """The compiled function that runs another on each of `depth` words, whose symbols come in turn."""

    def bind() -> CompiledFunction:
        inner = bind_inner()
        word, out = (buffer(depth * len(one), one.dtype) for one in (inner.word, inner.out))
        erased = mask_buffer(depth * len(inner.erased))
        ours, theirs = [as_symbols(one, block) for one in (word, out)], (inner.word, inner.out)
        fields = _ComponentWords(inner, depth, ours[0], ours[1], erased, *(as_symbols(one, block) for one in theirs))
        return _run_on_components.bind(fields, word, out, erased)

    return bind


class _Division(NamedTuple):
    field: KernelField
    inner: CompiledFunction
    blocks: Array  # the word, after so many zeros that it is a whole number of blocks


@compiled_function
def _divide(division: _Division) -> int:
    field, inner, blocks = division
    block, parity = inner.word, inner.out
    clear(parity)
    start = 0
    while start < len(blocks):
        move(block, 0, blocks, start, len(block))
        for at in range(0, len(parity), LANES):
            store(block, at, add_vectors(field, load(block, at), negate_vector(field, load(parity, at))))
        run(inner)
        start += len(block)
    return 0


class _BinaryDivision(NamedTuple):
    inner: CompiledFunction
    blocks: Array


@compiled_function
def _divide_bits(division: _BinaryDivision) -> int:
    inner, blocks = division
    block, parity = inner.word, inner.out
    clear(parity)
    start = 0
    while start < len(blocks):
        for at in range(0, len(block), 8):
            bits = differ(load(blocks, start), fill(blocks, 0))
            store_octets(block, at, bits ^ load_octets(parity, at) if at < len(parity) else bits)
            start += LANES
        run(inner)
    return 0


def by_blocks(bind_inner: Binder, length: int, field: KernelField | None) -> Binder:
    """The map from a long word w to −(w·x^r modulo g), from the same map on a block of r symbols or more.

    By Horner's rule, the remainder so far is added to the start of the next block. So a small table serves any length.
    If `field` is None, the word is binary, and the other map takes and gives eight bits in each byte.
    """

    def bind() -> CompiledFunction:
        inner = bind_inner()
        zeros = -length % (8 * len(inner.word) if field is None else len(inner.word))
        blocks = buffer(zeros + length, inner.word.dtype)
        if field is None:
            return _divide_bits.bind(_BinaryDivision(inner, blocks), blocks[zeros:], inner.out)
        return _divide.bind(_Division(field, inner, blocks), blocks[zeros:], inner.out)

    return bind


class _Folding(NamedTuple):
    word: Array  # of bytes, with the highest degree first
    out: Array  # of bytes, with the lowest degree first
    factors: Array  # [i, j] is limb i of the power of x that belongs to limb j of the word, modulo g


@compiled_function
def _fold(folding: _Folding) -> int:
    word, out, factors = folding
    carried = unsigned(0)
    for i in range(len(factors)):
        low, high = carried, unsigned(0)
        for j in range(factors.shape[1]):
            product = carryless_product(swap_bytes(load_octets(word, 8 * j)), factors[i, j])
            low, high = low ^ product[0], high ^ product[1]
        store_octets(out, 8 * i, low)
        carried = high
    store_octets(out, 8 * len(factors), carried)
    return 0


def folding(factors: Array, octets: int) -> Binder:
    """The map from a packed binary word to the sum of its limbs of 64 bits, each times a polynomial of its own."""

    def bind() -> CompiledFunction:
        word, out = buffer(octets, np.uint8), buffer(8 * (len(factors) + 1), np.uint8)
        return _fold.bind(_Folding(word, out, factors), word, out)

    return bind
