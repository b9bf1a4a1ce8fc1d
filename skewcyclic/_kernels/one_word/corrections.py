"""Compiled functions that make one correction from others, and the functions that bind them."""

import functools
from typing import NamedTuple

import numpy as np
import numpy.typing as npt

from ..._support.arrays import as_symbols
from ..._support.checks import Array
from ..lanes import LANES, bit_or, bit_xor, fill, load, minimum, store
from .binding import FAILED, Binder, CompiledFunction, buffer, compiled_function, mask_buffer, run
from .buffers import clear, copy_into, errors_between, move, run_on, weight
from .maps import copy_runs

# As the `most` of a correction: it has no limit of its own.
ANY_DISTANCE = 2**62


class _Acceptance(NamedTuple):
    inner: CompiledFunction
    word: Array
    erased: Array
    symbols: Array  # those of the word
    candidate_symbols: Array  # those of the output
    most: int


@compiled_function
def _accept(acceptance: _Acceptance) -> int:
    inner, word, erased, symbols, candidate_symbols, most = acceptance
    result = run_on(inner, word, erased)
    if result < 0:
        return result
    errors = errors_between(symbols, candidate_symbols, erased)
    return errors if 2 * errors + weight(erased) <= most else FAILED


def accepted(bind_candidate: Binder, n: int, with_erasures: bool, most: int) -> Binder:
    """The correction to the codeword that another compiled function gives, if that is v errors and e erasures away.

    Args:
        most: The limit on 2v + e.
    """

    def bind() -> CompiledFunction:
        inner = bind_candidate()
        word, erased = buffer(len(inner.word), inner.word.dtype), mask_buffer(n if with_erasures else 0)
        block = len(word) // n
        fields = _Acceptance(inner, word, erased, as_symbols(word, block), as_symbols(inner.out, block), most)
        return _accept.bind(fields, word, inner.out, erased)

    return bind


class _Alternatives(NamedTuple):
    first: CompiledFunction
    second: CompiledFunction


@compiled_function
def _try_both(alternatives: _Alternatives) -> int:
    first, second = alternatives
    result = run_on(first, second.word, second.erased)
    if result == FAILED:
        return run(second)
    copy_into(second.out, first.out)
    return result


def _bind_alternatives(bind_first: Binder, bind_second: Binder) -> CompiledFunction:
    first, second = bind_first(), bind_second()
    return _try_both.bind(_Alternatives(first, second), second.word, second.out, second.erased)


def first_success(*binders: Binder) -> Binder:
    """The first of these corrections that does not fail."""
    return functools.reduce(lambda first, second: functools.partial(_bind_alternatives, first, second), binders)


class _BothFillings(NamedTuple):
    inner: CompiledFunction
    word: Array
    erased: Array
    most: int


@compiled_function
def _try_both_fillings(fillings: _BothFillings) -> int:
    inner, word, erased, most = fillings
    erasures = weight(erased)
    for value in range(2 if erasures else 1):
        for at in range(0, len(word), LANES):
            is_erased = minimum(load(erased, at), fill(erased, 1))
            with_ones = bit_or(load(word, at), is_erased)
            store(inner.word, at, with_ones if value else bit_xor(with_ones, is_erased))
        if run(inner) >= 0:
            errors = errors_between(word, inner.out, erased)
            if 2 * errors + erasures <= most:
                return errors
    return FAILED


def with_both_fillings(bind_inner: Binder, most: int) -> Binder:
    """For a binary code, a correction with erasures from one without. `most` is its limit on 2v + e.

    It takes all the erased bits as 0, and then as 1. In one of the two, at most half of them are wrong.
    """

    def bind() -> CompiledFunction:
        inner = bind_inner()
        word, erased = buffer(len(inner.word), np.uint8), mask_buffer(len(inner.word))
        return _try_both_fillings.bind(_BothFillings(inner, word, erased, most), word, inner.out, erased)

    return bind


class _Verification(NamedTuple):
    word: Array
    to_syndromes: CompiledFunction


@compiled_function
def _verify(verification: _Verification) -> int:
    word, to_syndromes = verification
    copy_into(to_syndromes.word, word)
    run(to_syndromes)
    return FAILED if weight(to_syndromes.out) else 0


def verifying(bind_syndromes: Binder) -> Binder:
    """The correction that lets codewords through, and fails on any other word."""

    def bind() -> CompiledFunction:
        to_syndromes = bind_syndromes()
        word = buffer(len(to_syndromes.word), to_syndromes.word.dtype)
        return _verify.bind(_Verification(word, to_syndromes), word, word)

    return bind


class _InSubfield(NamedTuple):
    inner: CompiledFunction
    word: Array
    out: Array
    images: Array  # of each element of the subfield, in the large field
    by_image: Array  # the elements of the subfield, in the order of their images


@compiled_function
def _correct_in_extension(subfield: _InSubfield) -> int:
    inner, word, out, images, by_image = subfield
    for position in range(len(word)):
        inner.word[position] = images[word[position]]
    result = run(inner)
    if result < 0:
        return result
    for position in range(len(out)):
        place, count = 0, len(by_image)
        while count > 1:  # a binary search for the last image that is not above the symbol
            half = count >> 1
            place += half if images[by_image[place + half]] <= inner.out[position] else 0
            count -= half
        if images[by_image[place]] != inner.out[position]:
            return FAILED
        out[position] = by_image[place]
    return result


def in_subfield(bind_inner: Binder, images: Array, dtype: npt.DTypeLike) -> Binder:
    """A correction over a large field, for words over a subfield whose elements have these images there.

    It fails if the corrected word leaves the subfield.
    """
    by_image = np.argsort(images)

    def bind() -> CompiledFunction:
        inner = bind_inner()
        word, out = buffer(len(inner.word), dtype), buffer(len(inner.out), dtype)
        return _correct_in_extension.bind(_InSubfield(inner, word, out, images, by_image), word, out, inner.erased)

    return bind


class _Stretch(NamedTuple):
    inner: CompiledFunction
    word: Array
    erased: Array
    position: int
    coordinate: int


@compiled_function
def _correct_stretch(stretch: _Stretch) -> int:
    inner, word, erased, position, coordinate = stretch
    move(inner.word, 0, word, coordinate, len(inner.word))
    move(inner.erased, 0, erased, position, len(inner.erased))
    result = run(inner)
    move(word, coordinate, inner.out, 0, len(inner.out))
    return result


def on_stretch(bind_inner: Binder, position: int, n: int, block: int) -> Binder:
    """The correction of the symbols from this position on, in a word of length n. It leaves the others."""

    def bind() -> CompiledFunction:
        inner = bind_inner()
        word, erased = buffer(n * block, inner.word.dtype), mask_buffer(n if len(inner.erased) else 0)
        return _correct_stretch.bind(_Stretch(inner, word, erased, position, position * block), word, word, erased)

    return bind


class RemovedSymbols(NamedTuple):
    """How the words of a shortened or punctured code lie in those of its parent."""

    into_parent: Array  # runs of coordinates
    out_of_parent: Array
    mask_into_parent: Array  # runs of positions
    are_zero: int  # whether the code is shortened
    most: int  # the limit on 2v + e, unless v is 0


class _InParent(NamedTuple):
    inner: CompiledFunction
    word: Array
    erased: Array
    removed: RemovedSymbols


@compiled_function
def _correct_in_parent(in_parent: _InParent) -> int:
    inner, word, erased, removed = in_parent
    clear(inner.word)
    copy_runs(inner.word, word, removed.into_parent)
    if len(erased):
        copy_runs(inner.erased, erased, removed.mask_into_parent)
    errors = run(inner)
    if errors < 0:
        return errors
    copy_runs(word, inner.out, removed.out_of_parent)
    if removed.are_zero and weight(word) != weight(inner.out):
        return FAILED
    return FAILED if errors and 2 * errors + weight(erased) > removed.most else errors


def in_parent(bind_inner: Binder, removed: RemovedSymbols, with_erasures: bool) -> Binder:
    """The symbols that are left out are zeros of the parent's word, or else erasures."""
    width, n = int(removed.into_parent[:, 2].sum()), int(removed.mask_into_parent[:, 2].sum())

    def bind() -> CompiledFunction:
        inner = bind_inner()
        if not removed.are_zero:
            inner.erased[:] = 1
            for _, position, count in removed.mask_into_parent.tolist():
                inner.erased[position : position + count] = 0
        word, erased = buffer(width, inner.word.dtype), mask_buffer(n if with_erasures else 0)
        return _correct_in_parent.bind(_InParent(inner, word, erased, removed), word, word, erased)

    return bind


class _WordOfDigits(NamedTuple):
    inner: CompiledFunction
    word: Array
    erased: Array
    p: int
    degree: int
    block: int
    digits_of: Array  # [x] has the digits of the element x


@compiled_function
def _correct_symbols(digits: _WordOfDigits) -> int:
    inner, word, erased, p, degree, block, digits_of = digits
    clear(inner.erased)
    # In the number of a + ub, b comes first. So over R the coordinates change places in pairs.
    for coordinate in range(len(inner.word)):
        first = (coordinate ^ (block - 1)) * degree
        number = 0
        for at in range(first, first + degree):
            number = number * p + word[at]
            if len(erased):
                inner.erased[coordinate >> (block - 1)] |= erased[at]
        inner.word[coordinate] = number
    result = run(inner)
    if result >= 0:
        for coordinate in range(len(inner.out)):
            move(word, (coordinate ^ (block - 1)) * degree, digits_of, inner.out[coordinate] * degree, degree)
    return result


def by_symbols(bind_inner: Binder, p: int, block: int, digits_of: Array) -> Binder:
    """The correction that takes words of digits, and has the symbols corrected that they write."""
    degree = digits_of.shape[1]

    def bind() -> CompiledFunction:
        inner = bind_inner()
        word = buffer(len(inner.word) * degree, digits_of.dtype)
        erased = mask_buffer(len(word) if len(inner.erased) else 0)
        fields = _WordOfDigits(inner, word, erased, p, degree, block, np.ascontiguousarray(digits_of))
        return _correct_symbols.bind(fields, word, word, erased)

    return bind
