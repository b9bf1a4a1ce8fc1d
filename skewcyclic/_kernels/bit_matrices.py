"""The product of each byte of a vector with one 8 × 8 matrix over GF(2). With GFNI that is one instruction.

A matrix is a uint64. Its byte 7 − i has the bits of the input whose sum is bit i of the output.
"""

from collections.abc import Callable, Sequence
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from .._support.checks import Array
from .lanes import Vector, by_registers, has_instructions, in_every_lane

_BYTE = ir.IntType(8)


def has_gfni() -> bool:
    return has_instructions("gfni") and has_instructions("avx2")


def bit_matrices(images: Array) -> Array:
    """The matrices of some linear maps. Each row of `images` has the images of the bytes 1, 2, 4, …, 128."""
    bits = np.unpackbits(images.astype(np.uint8)[:, None, :], axis=1)  # [map, 7 − i, j] is bit i of image j
    return np.ascontiguousarray(np.packbits(bits, axis=2, bitorder="little")[:, :, 0]).view(np.uint64)[:, 0]


def emit_by_instruction(builder: ir.IRBuilder, octets: ir.Value, matrix: ir.Value) -> ir.Value:
    def affine_map(part: ir.Value) -> ir.Value:
        kind = ir.FunctionType(part.type, [part.type, part.type, _BYTE])
        function = builder.module.declare_intrinsic(f"llvm.x86.vgf2p8affineqb.{8 * part.type.count}", fnty=kind)
        matrices = builder.bitcast(in_every_lane(builder, matrix, part.type.count // 8), part.type)
        return builder.call(function, [part, matrices, _BYTE(0)])

    return by_registers(builder, octets, affine_map)


def _emit_by_parities(builder: ir.IRBuilder, octets: ir.Value, matrix: ir.Value) -> ir.Value:
    kind, lanes = octets.type, octets.type.count
    count_bits = builder.module.declare_intrinsic(f"llvm.ctpop.v{lanes}i8", fnty=ir.FunctionType(kind, [kind]))
    product = ir.Constant(kind, None)
    for byte in range(8):  # the highest bit of the product first
        row = in_every_lane(builder, builder.trunc(builder.lshr(matrix, matrix.type(8 * byte)), _BYTE), lanes)
        parity = builder.and_(builder.call(count_bits, [builder.and_(octets, row)]), kind([1] * lanes))
        product = builder.or_(builder.add(product, product), parity)
    return product


def _times_matrix(typer: Any, octets: Any, matrix: Any) -> tuple[Any, Callable[..., ir.Value]]:
    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        return (emit_by_instruction if has_gfni() else _emit_by_parities)(builder, *args)

    return octets(octets, types.uint64), emit


# It works on any processor. Without GFNI, other products are faster.
times_matrix = cast(Callable[[Vector, int], Vector], intrinsic(_times_matrix))
