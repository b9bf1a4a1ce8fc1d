"""Vectors of 64 unsigned integers for kernels, as LLVM vector types. Half vectors may also hold float32.

LLVM maps them to whatever the processor has: AVX-512, AVX2, NEON or plain registers. Offsets count
entries from the start of a C-contiguous array, and nothing checks them.
"""

import contextlib
import functools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NewType, TypeAlias, cast

import numpy as np
import numpy.typing as npt
from llvmlite import binding, ir
from numba import config, types
from numba.extending import intrinsic, models, register_model

from .._support.checks import Array
from .._support.integers import round_up

LANES = 64
# The lanes of a half vector, which can only be loaded, stored, filled, reduced and combined with another.
HALF = 32
_CACHE_LINE = 64

# It exists only in compiled code.
Vector = NewType("Vector", object)

# An intrinsic gets Numba's types of its arguments. It returns its signature, and a function that emits its code.
_Typed: TypeAlias = tuple[Any, Callable[..., ir.Value]]


def padded(width: int) -> int:
    """The least positive multiple of 64 that holds `width` entries."""
    return round_up(max(1, width), LANES)


def aligned_zeros(shape: tuple[int, ...], dtype: npt.DTypeLike) -> Array:
    """Zeros that start on a cache line, so that no vector load straddles two."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    raw = np.zeros(size + _CACHE_LINE, np.uint8)
    start = -raw.ctypes.data % _CACHE_LINE
    return np.asarray(raw[start : start + size].view(dtype).reshape(shape))


def pad_rows(matrix: Array, dtype: npt.DTypeLike) -> Array:
    """A copy of `matrix` with zeros up to a whole number of vectors in each row."""
    rows = aligned_zeros((*matrix.shape[:-1], padded(matrix.shape[-1])), dtype)
    rows[..., : matrix.shape[-1]] = matrix
    return rows


class _Lanes(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any, count: int = LANES) -> None:
        self.dtype = dtype
        self.count = count
        super().__init__(name=f"Lanes({dtype}, {count})")


def _vector_type(dtype: Any, count: int = LANES) -> ir.VectorType:
    return ir.VectorType(ir.FloatType() if dtype == types.float32 else ir.IntType(dtype.bitwidth), count)


def _holds_floats(vector: ir.Value) -> bool:
    return isinstance(vector.type.element, ir.FloatType)


@register_model(_Lanes)
class _LanesModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Lanes) -> None:
        super().__init__(manager, kind, _vector_type(kind.dtype, kind.count))


def _gives_vector(function: Callable[..., _Typed]) -> Callable[..., Vector]:
    return cast(Callable[..., Vector], intrinsic(function))


def _gives_number(function: Callable[..., _Typed]) -> Callable[..., int]:
    return cast(Callable[..., int], intrinsic(function))


def _gives_nothing(function: Callable[..., _Typed]) -> Callable[..., None]:
    return cast(Callable[..., None], intrinsic(function))


def _address(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value], kind: ir.Type) -> ir.Value:
    """The address of a value of this kind, from the first two arguments: an array and an offset."""
    data = context.make_array(signature.args[0])(context, builder, args[0]).data
    offset = context.cast(builder, args[1], signature.args[1], types.intp)
    return builder.bitcast(builder.gep(data, [offset]), kind.as_pointer())


def _emit_load(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
    kind = context.get_value_type(signature.return_type)
    return builder.load(_address(context, builder, signature, args, kind), align=1)


def _emit_store(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
    builder.store(args[2], _address(context, builder, signature, args, args[2].type), align=1)
    return context.get_dummy_value()


@_gives_vector
def load(typer: Any, array: Any, offset: Any) -> _Typed:
    return _Lanes(array.dtype)(array, offset), _emit_load


@_gives_vector
def load_half(typer: Any, array: Any, offset: Any) -> _Typed:
    return _Lanes(array.dtype, HALF)(array, offset), _emit_load


@_gives_number
def load_octets(typer: Any, array: Any, offset: Any) -> _Typed:
    """Eight bytes as a uint64. The first is the lowest, on every processor that Numba serves."""
    return types.uint64(array, offset), _emit_load


@_gives_nothing
def store(typer: Any, array: Any, offset: Any, vector: Any) -> _Typed:
    return types.none(array, offset, vector), _emit_store


@_gives_vector
def load_at(typer: Any, address: Any) -> _Typed:
    """The 64 bytes at an address."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        return builder.load(builder.inttoptr(args[0], _vector_type(types.uint8).as_pointer()), align=1)

    return _Lanes(types.uint8)(types.int64), emit


@_gives_nothing
def store_at(typer: Any, address: Any, vector: Any) -> _Typed:
    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        builder.store(args[1], builder.inttoptr(args[0], args[1].type.as_pointer()), align=1)
        return context.get_dummy_value()

    return types.none(types.int64, vector), emit


@_gives_nothing
def store_octets(typer: Any, array: Any, offset: Any, octets: Any) -> _Typed:
    return types.none(array, offset, types.uint64), _emit_store


def _emit_prefetch(builder: ir.IRBuilder, address: ir.Value) -> None:
    integer = ir.IntType(32)
    to_read, into_every_level, as_data = integer(0), integer(3), integer(1)
    kind = ir.FunctionType(ir.VoidType(), [address.type, integer, integer, integer])
    function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
    builder.call(function, [address, to_read, into_every_level, as_data])


@_gives_nothing
def prefetch(typer: Any, array: Any, offset: Any) -> _Typed:
    """Ask the processor to fetch an entry into its cache. It is only a hint, so an offset out of range does no harm."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        _emit_prefetch(builder, _address(context, builder, signature, args, ir.IntType(8)))
        return context.get_dummy_value()

    return types.none(array, offset), emit


@_gives_nothing
def prefetch_at(typer: Any, address: Any) -> _Typed:
    """`prefetch` for an address."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        _emit_prefetch(builder, builder.inttoptr(args[0], ir.IntType(8).as_pointer()))
        return context.get_dummy_value()

    return types.none(types.int64), emit


def in_every_lane(builder: ir.IRBuilder, scalar: ir.Value, count: int = LANES) -> ir.Value:
    blank = ir.Constant(ir.VectorType(scalar.type, count), None)
    first = builder.insert_element(blank, scalar, ir.IntType(32)(0))
    return builder.shuffle_vector(first, blank, ir.Constant(_vector_type(types.int32, count), None))


@_gives_vector
def fill(typer: Any, like: Any, value: Any) -> _Typed:
    """`value` in every lane, with the type of the entries of `like`, which is an array or a vector."""
    count = like.count if isinstance(like, _Lanes) else LANES

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        return in_every_lane(builder, context.cast(builder, args[1], signature.args[1], like.dtype), count)

    return _Lanes(like.dtype, count)(like, value), emit


@_gives_vector
def spread(typer: Any, like: Any, mask: Any, value: Any) -> _Typed:
    """A vector as from `fill`, but with 0 in each lane whose bit in the mask is not set."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        values = in_every_lane(builder, context.cast(builder, args[2], signature.args[2], like.dtype))
        is_set = builder.bitcast(args[1], ir.VectorType(ir.IntType(1), LANES))
        return builder.select(is_set, values, ir.Constant(values.type, None))

    return _Lanes(like.dtype)(like, types.uint64, value), emit


@contextlib.contextmanager
def _each_lane(builder: ir.IRBuilder) -> Iterator[ir.Value]:
    """Emit a loop round the code of the block. It gives the number of the lane."""
    integer = ir.IntType(64)
    before, body, after = builder.block, builder.append_basic_block(), builder.append_basic_block()
    builder.branch(body)
    builder.position_at_end(body)
    lane = builder.phi(integer)
    lane.add_incoming(integer(0), before)
    yield lane
    following = builder.add(lane, integer(1))
    lane.add_incoming(following, builder.block)
    builder.cbranch(builder.icmp_unsigned("<", following, integer(LANES)), body, after)
    builder.position_at_end(after)


@_gives_vector
def look_up(typer: Any, table: Any, indices: Any) -> _Typed:
    """table[i] for the i in each lane. It takes a step for each."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        entries = context.make_array(table)(context, builder, args[0]).data
        with builder.goto_entry_block():  # anywhere else, a loop would take more of the stack in each round
            source = builder.alloca(args[1].type)
            target = builder.alloca(_vector_type(table.dtype))
        builder.store(args[1], source)
        first_index = builder.bitcast(source, args[1].type.element.as_pointer())
        first_value = builder.bitcast(target, entries.type)
        with _each_lane(builder) as lane:
            index = builder.zext(builder.load(builder.gep(first_index, [lane])), ir.IntType(64))
            builder.store(builder.load(builder.gep(entries, [index])), builder.gep(first_value, [lane]))
        return builder.load(target)

    return _Lanes(table.dtype)(table, indices), emit


@functools.cache
def has_instructions(name: str) -> bool:
    """Whether kernels may use this extension. That takes a Numba that compiles for this very processor."""
    if config.CPU_NAME is not None or config.CPU_FEATURES is not None or not config.ENABLE_AVX:
        return False
    try:
        return bool(binding.get_host_cpu_features().get(name))
    except RuntimeError:  # LLVM cannot tell
        return False


def has_byte_shuffle() -> bool:
    """Whether kernels may use `shuffle_bytes`."""
    return has_instructions("avx2")


def _lanes_of(builder: ir.IRBuilder, first: ir.Value, second: ir.Value, lanes: Sequence[int]) -> ir.Value:
    return builder.shuffle_vector(first, second, ir.Constant(_vector_type(types.int32, len(lanes)), list(lanes)))


def by_registers(builder: ir.IRBuilder, octets: ir.Value, emit: Callable[[ir.Value], ir.Value]) -> ir.Value:
    """Emit an x86 instruction on bytes. Without AVX-512, a whole vector takes one for each half."""
    if octets.type.count == HALF or has_instructions("avx512bw"):
        return emit(octets)
    low, high = (emit(_lanes_of(builder, octets, octets, range(start, start + HALF))) for start in (0, HALF))
    return _lanes_of(builder, low, high, range(LANES))


@_gives_vector
def shuffle_bytes(typer: Any, table: Any, offset: Any, indices: Any) -> _Typed:
    """table[offset + i] for the i below 16 in each lane of a vector of bytes, or of half a vector, in one step."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        entries = builder.load(_address(context, builder, signature, args, _vector_type(table.dtype, 16)), align=1)

        def shuffle(part: ir.Value) -> ir.Value:
            repeated = _lanes_of(builder, entries, entries, [lane % 16 for lane in range(part.type.count)])
            name = "llvm.x86.avx2.pshuf.b" if part.type.count == HALF else "llvm.x86.avx512.pshuf.b.512"
            kind = ir.FunctionType(part.type, [part.type, part.type])
            return builder.call(builder.module.declare_intrinsic(name, fnty=kind), [repeated, part])

        return by_registers(builder, args[2], shuffle)

    return indices(table, offset, indices), emit


@_gives_number
def lane_bits(typer: Any, array: Any) -> _Typed:
    """The bits in an entry of `array`, as a constant."""
    return types.int64(array), lambda context, builder, signature, args: ir.IntType(64)(array.dtype.bitwidth)


def _lanewise(operation: Callable[[ir.IRBuilder, ir.Value, ir.Value], ir.Value]) -> Callable[[Vector, Vector], Vector]:
    def binary(typer: Any, x: Any, y: Any) -> _Typed:
        return x(x, y), lambda context, builder, signature, args: operation(builder, *args)

    return _gives_vector(binary)


def _shuffle(lanes: Sequence[int]) -> Callable[[Vector, Vector], Vector]:
    return _lanewise(lambda builder, x, y: _lanes_of(builder, x, y, lanes))


def _comparison(operator: str) -> Callable[[Vector, Vector], int]:
    """A comparison gives a uint64 mask, with lane i in bit i."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        return builder.bitcast(builder.icmp_unsigned(operator, *args), ir.IntType(64))

    def compare(typer: Any, x: Any, y: Any) -> _Typed:
        return types.uint64(x, y), emit

    return _gives_number(compare)


def _emit_minimum(builder: ir.IRBuilder, x: ir.Value, y: ir.Value) -> ir.Value:
    compare = builder.fcmp_ordered if _holds_floats(x) else builder.icmp_unsigned
    return builder.select(compare("<", x, y), x, y)


add = _lanewise(lambda builder, x, y: builder.fadd(x, y) if _holds_floats(x) else builder.add(x, y))
subtract = _lanewise(lambda builder, x, y: builder.sub(x, y))
multiply = _lanewise(lambda builder, x, y: builder.mul(x, y))
bit_and = _lanewise(lambda builder, x, y: builder.and_(x, y))
bit_or = _lanewise(lambda builder, x, y: builder.or_(x, y))
bit_xor = _lanewise(lambda builder, x, y: builder.xor(x, y))
shift_right = _lanewise(lambda builder, x, y: builder.lshr(x, y))
minimum = _lanewise(_emit_minimum)
# Of two vectors one after the other, every second lane. The next two undo that: they take lanes from each in turn.
even_lanes = _shuffle(range(0, 2 * LANES, 2))
odd_lanes = _shuffle(range(1, 2 * LANES, 2))
first_zipped = _shuffle([lane + side for lane in range(HALF) for side in (0, LANES)])
second_zipped = _shuffle([lane + side for lane in range(HALF, LANES) for side in (0, LANES)])
differ = _comparison("!=")
below = _comparison("<")


@_gives_vector
def select(typer: Any, mask: Any, x: Any, y: Any) -> _Typed:
    """x in each lane whose bit in the mask is set, and y in the others."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        bits = builder.trunc(args[0], ir.IntType(x.count))
        return builder.select(builder.bitcast(bits, ir.VectorType(ir.IntType(1), x.count)), args[1], args[2])

    return x(types.uint64, x, y), emit


@_gives_number
def least_lane(typer: Any, x: Any) -> _Typed:
    """The least entry of a vector."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        rest = args[0]
        while half := rest.type.count // 2:
            low, high = (_lanes_of(builder, rest, rest, range(start, start + half)) for start in (0, half))
            rest = _emit_minimum(builder, low, high)
        return builder.extract_element(rest, ir.IntType(32)(0))

    return x.dtype(x), emit


@_gives_vector
def add_mod(typer: Any, x: Any, y: Any, modulus: Any) -> _Typed:
    """x + y modulo a number above both. It does not overflow, even for 251 in bytes."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        gap = builder.sub(args[2], args[1])
        wraps = builder.icmp_unsigned(">=", args[0], gap)
        return builder.select(wraps, builder.sub(args[0], gap), builder.add(args[0], args[1]))

    return x(x, y, modulus), emit


@_gives_vector
def popcount(typer: Any, x: Any) -> _Typed:
    """The number of set bits in each lane."""

    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        kind = ir.FunctionType(args[0].type, [args[0].type])
        name = f"llvm.ctpop.v{LANES}i{x.dtype.bitwidth}"
        return builder.call(builder.module.declare_intrinsic(name, fnty=kind), args)

    return x(x), emit


def _of_mask(operation: Callable[[ir.IRBuilder, ir.Value], ir.Value]) -> Callable[[int], int]:
    def unary(typer: Any, mask: Any) -> _Typed:
        return types.int64(types.uint64), lambda context, builder, signature, args: operation(builder, *args)

    return _gives_number(unary)


count_bits = _of_mask(lambda builder, mask: builder.ctpop(mask))
lowest_bit = _of_mask(lambda builder, mask: builder.cttz(mask, ir.IntType(1)(0)))
leading_zeros = _of_mask(lambda builder, mask: builder.ctlz(mask, ir.IntType(1)(0)))


@_gives_number
def swap_bytes(typer: Any, octets: Any) -> _Typed:
    """A uint64 with its bytes in the other order."""
    return types.uint64(types.uint64), lambda context, builder, signature, args: builder.bswap(*args)
