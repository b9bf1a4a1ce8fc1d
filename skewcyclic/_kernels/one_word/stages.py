"""The candidates of `_decoders/composite/stages.py`, for one word."""

from typing import NamedTuple

from ..._support.checks import Array
from ..field.arithmetic import KernelField, add_vectors, negate_vector, scale_vector
from ..integers import signed
from ..jit import helper, inlined
from ..lanes import LANES, bit_or, even_lanes, first_zipped, load, odd_lanes, second_zipped, store
from .binding import DECLINED, FAILED, CompiledFunction, compiled_function, run
from .buffers import clear, copy_into, errors_between, run_on


class Pairs(NamedTuple):
    """A word, and scratch buffers for the first and the second entries of its pairs."""

    whole: Array
    left: Array
    right: Array


class StagesOfAWord(NamedTuple):
    """The two stages. `of_residue` and `to_lift` hold a placeholder if `has_residue` or `has_lift` is 0."""

    field: KernelField
    word: Pairs
    has_residue: int
    of_residue: CompiledFunction
    has_lift: int
    to_lift: CompiledFunction
    of_torsion: CompiledFunction
    a: Array
    lift: Array  # it stays zero if there is none


@inlined
def _take_apart(pairs: Pairs) -> None:
    for at in range(0, len(pairs.left), LANES):
        first, second = load(pairs.whole, 2 * at), load(pairs.whole, 2 * at + LANES)
        store(pairs.left, at, even_lanes(first, second))
        store(pairs.right, at, odd_lanes(first, second))


@inlined
def _put_together(whole: Array, left: Array, right: Array) -> None:
    for at in range(0, len(left), LANES):
        store(whole, 2 * at, first_zipped(load(left, at), load(right, at)))
        store(whole, 2 * at + LANES, second_zipped(load(left, at), load(right, at)))


@helper
def _add(field: KernelField, out: Array, x: Array, y: Array) -> None:
    for at in range(0, len(out), LANES):
        store(out, at, add_vectors(field, load(x, at), load(y, at)))


@helper
def _subtract(field: KernelField, out: Array, x: Array, y: Array) -> None:
    for at in range(0, len(out), LANES):
        store(out, at, add_vectors(field, load(x, at), negate_vector(field, load(y, at))))


@helper
def _scale(field: KernelField, x: Array, factor: int) -> None:
    if factor != 1:
        for at in range(0, len(x), LANES):
            store(x, at, scale_vector(field, load(x, at), factor))


@inlined
def _residue(stages: StagesOfAWord, received: Array, erased: Array) -> int:
    """Find a, and its lift."""
    if not stages.has_residue:
        clear(stages.a)
        return 0
    result = run_on(stages.of_residue, received, erased)
    if result >= 0:
        copy_into(stages.a, stages.of_residue.out)
        if stages.has_lift:
            run_on(stages.to_lift, stages.a, erased)
            copy_into(stages.lift, stages.to_lift.out)
    return result


@inlined
def _torsion(stages: StagesOfAWord, received: Array, erased: Array, b: Array) -> int:
    """a + ub is a codeword exactly if b − lift is in the torsion code."""
    of_torsion = stages.of_torsion
    _subtract(stages.field, of_torsion.word, received, stages.lift)
    copy_into(of_torsion.erased, erased)
    result = run(of_torsion)
    if result >= 0:
        _add(stages.field, b, of_torsion.out, stages.lift)
    return result


class OverRing(NamedTuple):
    stages: StagesOfAWord
    erased: Array


@compiled_function
def candidate_over_ring(over_ring: OverRing) -> int:
    stages, erased = over_ring
    word = stages.word
    _take_apart(word)
    result = _residue(stages, word.left, erased)
    if result >= 0:
        result = _torsion(stages, word.right, erased, word.right)
    _put_together(word.whole, stages.a, word.right)
    return result


class InImage(NamedTuple):
    stages: StagesOfAWord
    erased: Pairs
    either_erased: Array
    scales: Array  # those of the two entries of a pair, and then their inverses
    from_left: Array
    from_right: Array


@compiled_function
def candidate_in_image(image: InImage) -> int:
    """The candidate in an image (b, b + a). The difference gives a, and then there are two noisy copies of b."""
    stages, erased, either_erased, scales, from_left, from_right = image
    field, word = stages.field, stages.word
    _take_apart(word)
    _scale(field, word.left, scales[2])
    _scale(field, word.right, scales[3])
    _take_apart(erased)
    for at in range(0, len(either_erased), LANES):
        store(either_erased, at, bit_or(load(erased.left, at), load(erased.right, at)))
    _subtract(field, stages.a, word.right, word.left)
    result = _residue(stages, stages.a, either_erased)
    if result < 0:
        return result
    _subtract(field, word.right, word.right, stages.a)

    least, b = signed(len(word.whole) + 1), from_left
    for side in range(2):
        candidate = from_right if side else from_left
        result = _torsion(stages, word.right if side else word.left, erased.right if side else erased.left, candidate)
        if result == DECLINED:
            return result
        if result >= 0:
            distance = errors_between(word.left, candidate, erased.left) + errors_between(
                word.right, candidate, erased.right
            )
            if distance < least:
                least, b = distance, candidate
    if least > len(word.whole):
        return FAILED
    _add(field, word.right, b, stages.a)
    _scale(field, b, scales[0])
    _scale(field, word.right, scales[1])
    _put_together(word.whole, b, word.right)
    return 0
