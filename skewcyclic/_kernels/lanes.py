"""Vectors of 64 unsigned integers for kernels, as LLVM vector types.

LLVM maps them to whatever the processor has: AVX-512, AVX2, NEON or plain registers. Offsets count
entries from the start of a C-contiguous array, and nothing checks them.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

from .._support.checks import Array

LANES = 64


def padded(width: int) -> int:
    """The least positive multiple of 64 that holds `width` entries."""
    return max(1, -(-width // LANES)) * LANES


def aligned_zeros(shape: tuple[int, ...], dtype: Any) -> Array:
    """Zeros that start on a cache line, so that no vector load straddles two."""
    size = np.dtype(dtype).itemsize
    for length in shape:
        size *= length
    raw = np.zeros(size + 64, np.uint8)
    start = -raw.ctypes.data % 64
    return np.asarray(raw[start : start + size].view(dtype).reshape(shape))


def pad_rows(matrix: Array, dtype: Any) -> Array:
    """A copy of `matrix` with zeros up to a whole number of vectors in each row."""
    rows = aligned_zeros((*matrix.shape[:-1], padded(matrix.shape[-1])), dtype)
    rows[..., : matrix.shape[-1]] = matrix
    return rows


class _Lanes(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(name=f"Lanes({dtype})")


def _vector_type(dtype: Any) -> Any:
    return ir.VectorType(ir.IntType(dtype.bitwidth), LANES)


@register_model(_Lanes)
class _LanesModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Lanes) -> None:
        super().__init__(manager, kind, _vector_type(kind.dtype))


def _intrinsic(function: Callable[..., Any]) -> Any:
    return intrinsic(function)


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    kind = signature.args[0]
    data = context.make_array(kind)(context, builder, args[0]).data
    offset = context.cast(builder, args[1], signature.args[1], types.intp)
    return builder.bitcast(builder.gep(data, [offset]), _vector_type(kind.dtype).as_pointer())


@_intrinsic
def load(typer: Any, array: Any, offset: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, signature, args), align=1)

    return _Lanes(array.dtype)(array, offset), emit


@_intrinsic
def store(typer: Any, array: Any, offset: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[2], _address(context, builder, signature, args), align=1)
        return context.get_dummy_value()

    return types.none(array, offset, vector), emit


@_intrinsic
def fill(typer: Any, like: Any, value: Any) -> Any:
    """`value` in every lane, with the type of the entries of `like`."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        scalar = context.cast(builder, args[1], signature.args[1], like.dtype)
        blank = ir.Constant(_vector_type(like.dtype), None)
        first = builder.insert_element(blank, scalar, ir.IntType(32)(0))
        return builder.shuffle_vector(first, blank, ir.Constant(_vector_type(types.int32), None))

    return _Lanes(like.dtype)(like, value), emit


@_intrinsic
def lane_bits(typer: Any, array: Any) -> Any:
    """The bits in an entry of `array`, as a constant."""
    return types.int64(array), lambda context, builder, signature, args: ir.IntType(64)(array.dtype.bitwidth)


def _lanewise(operation: Callable[[Any, Any, Any], Any], result: Any = None) -> Any:
    def binary(typer: Any, x: Any, y: Any) -> Any:
        return (result or x)(x, y), lambda context, builder, signature, args: operation(builder, *args)

    return _intrinsic(binary)


def _comparison(operator: str) -> Any:
    return _lanewise(lambda b, x, y: b.bitcast(b.icmp_unsigned(operator, x, y), ir.IntType(64)), types.uint64)


add = _lanewise(lambda b, x, y: b.add(x, y))
subtract = _lanewise(lambda b, x, y: b.sub(x, y))
multiply = _lanewise(lambda b, x, y: b.mul(x, y))
bit_and = _lanewise(lambda b, x, y: b.and_(x, y))
bit_or = _lanewise(lambda b, x, y: b.or_(x, y))
bit_xor = _lanewise(lambda b, x, y: b.xor(x, y))
minimum = _lanewise(lambda b, x, y: b.select(b.icmp_unsigned("<", x, y), x, y))
# Comparisons give a 64-bit mask, lane i in bit i.
differ = _comparison("!=")
below = _comparison("<")


@_intrinsic
def add_mod(typer: Any, x: Any, y: Any, modulus: Any) -> Any:
    """x + y modulo p, for x and y below p. It does not overflow, even for p = 251 in bytes."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        gap = builder.sub(args[2], args[1])
        wraps = builder.icmp_unsigned(">=", args[0], gap)
        return builder.select(wraps, builder.sub(args[0], gap), builder.add(args[0], args[1]))

    return x(x, y, modulus), emit


@_intrinsic
def popcount(typer: Any, x: Any) -> Any:
    """The number of set bits in each lane."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        kind = ir.FunctionType(args[0].type, [args[0].type])
        name = f"llvm.ctpop.v{LANES}i{x.dtype.bitwidth}"
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), args)

    return x(x), emit


def _of_mask(operation: Callable[[Any, Any], Any]) -> Any:
    def unary(typer: Any, mask: Any) -> Any:
        return types.int64(types.uint64), lambda context, builder, signature, args: operation(builder, *args)

    return _intrinsic(unary)


count_bits = _of_mask(lambda b, mask: b.ctpop(mask))
lowest_bit = _of_mask(lambda b, mask: b.cttz(mask, ir.IntType(1)(0)))
leading_zeros = _of_mask(lambda b, mask: b.ctlz(mask, ir.IntType(1)(0)))
