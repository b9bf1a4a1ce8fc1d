"""The carry-less product of two uint64, which is their product as polynomials over GF(2)."""

from collections.abc import Callable, Sequence
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from .lanes import has_instructions

_LIMB, _DOUBLE_LIMB = ir.IntType(64), ir.IntType(128)
# With one bit in five, no column of an integer product has more than 13 terms, so no carry reaches the next such bit.
_SPACING = 5


def _by_instruction(builder: ir.IRBuilder, x: ir.Value, y: ir.Value) -> ir.Value:
    pair = ir.VectorType(_LIMB, 2)
    operands = [builder.bitcast(builder.zext(value, _DOUBLE_LIMB), pair) for value in (x, y)]
    function = builder.module.declare_intrinsic(
        "llvm.x86.pclmulqdq", fnty=ir.FunctionType(pair, [pair, pair, ir.IntType(8)])
    )
    low_halves = ir.IntType(8)(0)
    return builder.bitcast(builder.call(function, [*operands, low_halves]), _DOUBLE_LIMB)


def _by_integer_products(builder: ir.IRBuilder, x: ir.Value, y: ir.Value) -> ir.Value:
    masks = [_DOUBLE_LIMB(sum(1 << bit for bit in range(first, 128, _SPACING))) for first in range(_SPACING)]
    xs, ys = ([builder.and_(builder.zext(value, _DOUBLE_LIMB), mask) for mask in masks] for value in (x, y))
    product = _DOUBLE_LIMB(0)
    for i, x_part in enumerate(xs):
        for j, y_part in enumerate(ys):
            product = builder.xor(product, builder.and_(builder.mul(x_part, y_part), masks[(i + j) % _SPACING]))
    return product


def _product(may_use_instruction: bool) -> Callable[[int, int], tuple[int, int]]:
    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        multiply = _by_instruction if may_use_instruction and has_instructions("pclmul") else _by_integer_products
        product = multiply(builder, *args)
        halves = builder.trunc(product, _LIMB), builder.trunc(builder.lshr(product, _DOUBLE_LIMB(64)), _LIMB)
        return context.make_tuple(builder, signature.return_type, halves)

    def typed(typer: Any, x: Any, y: Any) -> tuple[Any, Callable[..., ir.Value]]:
        return types.UniTuple(types.uint64, 2)(types.uint64, types.uint64), emit

    return cast(Callable[[int, int], tuple[int, int]], intrinsic(typed))


# These give the low and the high 64 bits. The first is the second, unless the processor has an instruction for it.
carryless_product = _product(may_use_instruction=True)
portable_carryless_product = _product(may_use_instruction=False)
