"""Copying and counting in the buffers of compiled functions. Nothing checks an offset or an address."""

from collections.abc import Callable, Sequence
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ..._support.checks import Array
from ..integers import unsigned
from ..jit import helper, inlined
from ..lanes import LANES, count_bits, differ, fill, load, lowest_bit
from .binding import CompiledFunction, run

_BYTES = ir.IntType(8).as_pointer()
_SIZE = ir.IntType(64)
_NOT_VOLATILE = ir.IntType(1)(0)

_Typed = tuple[Any, Callable[..., ir.Value]]


def _emit_copy(builder: ir.IRBuilder, target: ir.Value, source: ir.Value, count: ir.Value, entry: Any) -> None:
    copy = builder.module.declare_intrinsic("llvm.memmove", [_BYTES, _BYTES, _SIZE])
    size = builder.mul(count, _SIZE(entry.bitwidth // 8))
    builder.call(copy, [builder.bitcast(target, _BYTES), builder.bitcast(source, _BYTES), size, _NOT_VOLATILE])


def _move(typer: Any, target: Any, to: Any, source: Any, start: Any, count: Any) -> _Typed:
    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        into = builder.gep(context.make_array(target)(context, builder, args[0]).data, [args[1]])
        out_of = builder.gep(context.make_array(source)(context, builder, args[2]).data, [args[3]])
        _emit_copy(builder, into, out_of, args[4], target.dtype)
        return context.get_dummy_value()

    return types.none(target, types.int64, source, types.int64, types.int64), emit


def _exchange(is_inward: bool) -> Callable[[Array, int], None]:
    def exchange(typer: Any, array: Any, address: Any) -> _Typed:
        def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
            ours = context.make_array(array)(context, builder, args[0])
            theirs = builder.inttoptr(args[1], _BYTES)
            target, source = (ours.data, theirs) if is_inward else (theirs, ours.data)
            _emit_copy(builder, target, source, ours.nitems, array.dtype)
            return context.get_dummy_value()

        return types.none(array, types.int64), emit

    return cast(Callable[[Array, int], None], intrinsic(exchange))


def _clear(typer: Any, array: Any) -> _Typed:
    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        ours = context.make_array(array)(context, builder, args[0])
        set_bytes = builder.module.declare_intrinsic("llvm.memset", [_BYTES, _SIZE])
        size = builder.mul(ours.nitems, _SIZE(array.dtype.bitwidth // 8))
        builder.call(set_bytes, [builder.bitcast(ours.data, _BYTES), ir.IntType(8)(0), size, _NOT_VOLATILE])
        return context.get_dummy_value()

    return types.none(array), emit


# move(target, to, source, start, count) copies `count` entries between two arrays of one type.
move = cast(Callable[[Array, int, Array, int, int], None], intrinsic(_move))
# These copy a whole array from an address, and to one.
fetch = _exchange(is_inward=True)
deliver = _exchange(is_inward=False)
clear = cast(Callable[[Array], None], intrinsic(_clear))


@inlined
def copy_into(target: Array, source: Array) -> None:
    """Fill `target` from the start of `source`."""
    move(target, 0, source, 0, len(target))


@inlined
def run_on(inner: CompiledFunction, word: Array, erased: Array) -> int:
    """Run a compiled function on copies of these."""
    copy_into(inner.word, word)
    if len(inner.erased):
        copy_into(inner.erased, erased)
    return run(inner)


@inlined
def weight(word: Array) -> int:
    """The number of entries of a buffer that are not zero."""
    total = 0
    for at in range(0, len(word), LANES):
        total += count_bits(differ(load(word, at), fill(word, 0)))
    return total


@helper
def errors_between(word: Array, candidate: Array, erased: Array) -> int:
    """The number of entries in which two buffers differ, and which are not erased."""
    total = 0
    for at in range(0, len(word), LANES):
        wrong = differ(load(word, at), load(candidate, at))
        if len(erased):
            wrong &= ~differ(load(erased, at), fill(erased, 0))
        total += count_bits(wrong)
    return total


@inlined
def list_set_bits(mask: int, first: int, end: int, places: Array, count: int) -> int:
    """After `count` places, list first + i for each bit i that is set, below `end` and while there is room.

    It returns the new count.
    """
    while mask and count < len(places) and first + lowest_bit(mask) < end:
        places[unsigned(count)] = first + lowest_bit(mask)
        count += 1
        mask &= mask - unsigned(1)
    return count
