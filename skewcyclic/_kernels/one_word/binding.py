"""What a compiled function is, and how one is bound to its tables and called.

A code that is shortened, decoded in two stages and so on needs a different chain of steps than the next code. A kernel
for each chain would have to be compiled for each. So every step is a *compiled function* of its own, which is compiled
once for each kind of field. It takes one named tuple with its tables, its buffers and the compiled functions that it
calls.

A compiled function reads the buffer `word` and writes the buffer `out`. A *map* leaves the word alone, and returns 0. A
*correction* also reads the mask `erased`, and may spoil the word. It returns the number of errors, or else FAILED or
DECLINED, and then `out` means nothing.

The buffers belong to one thread at a time. So what is kept and shared is a `Binder`, which makes the compiled function
anew with buffers of its own, on the same tables.
"""

import ctypes
import struct
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar, cast

import numba
import numpy as np
import numpy.typing as npt
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ..._support.checks import Array
from ..jit import addresses_of
from ..lanes import LANES, aligned_zeros, padded

Fields = TypeVar("Fields", bound=tuple[Any, ...])

# No codeword is within reach.
FAILED = -1
# The compiled function cannot tell, and the word must go through `Corrector.correct_batch`.
DECLINED = -2


class CompiledFunction(NamedTuple):
    """A compiled function that is bound to its tables and buffers."""

    record: Array  # the address of its code, and then its named tuple as compiled code holds it
    word: Array
    out: Array
    erased: Array  # of bytes. It is empty for a map, and for a correction that was made for words with no erasures.


Binder: TypeAlias = Callable[[], CompiledFunction]


def buffer(length: int, dtype: npt.DTypeLike) -> Array:
    """Zeros, with more of them behind the end, so that whole vectors can be loaded and stored."""
    return aligned_zeros((padded(length) + LANES,), dtype)[:length]


def mask_buffer(length: int) -> Array:
    return buffer(length, np.uint8)


_NO_MASK = mask_buffer(0)


class _Record(np.ndarray[Any, Any]):
    fields: tuple[Any, ...]  # the record holds only the addresses of their arrays, so this keeps them alive


def _type_of(value: Any) -> object:
    """Numba's type of a value, in which no array counts as read-only. So there is one variant to compile."""
    if isinstance(value, tuple):
        return types.BaseTuple.from_types([_type_of(item) for item in value], type(value))
    if isinstance(value, np.ndarray):
        return types.Array(numba.from_dtype(value.dtype), value.ndim, "C")
    if isinstance(value, np.uint64):
        return types.uint64
    return types.float64 if isinstance(value, float) else types.int64


def _entries_of(value: Any) -> Iterator[int]:
    """The value as compiled code holds it in memory, in entries of 64 bits."""
    if isinstance(value, tuple):
        for item in value:
            yield from _entries_of(item)
    elif isinstance(value, np.ndarray):
        assert value.flags.c_contiguous
        no_owner = 0, 0
        yield from (*no_owner, value.size, value.itemsize, value.ctypes.data, *value.shape, *value.strides)
    elif isinstance(value, float):
        yield from struct.unpack("q", struct.pack("d", value))
    elif isinstance(value, np.uint64):
        yield int(value.view(np.int64))
    else:
        yield int(value)


class compiled_function(Generic[Fields]):
    """Makes a compiled function of a function that takes one named tuple and returns an integer."""

    def __init__(self, function: Callable[[Fields], int]) -> None:
        self._address_for = addresses_of(function)
        self.overloads: set[int] = set()  # the addresses of its compiled variants

    def bind(self, fields: Fields, word: Array, out: Array, erased: Array = _NO_MASK) -> CompiledFunction:
        """Bind the function to its tables and buffers. It is compiled now, if this is its first use with such types."""
        address = self._address_for(_type_of(fields))
        self.overloads.add(address)
        record = np.array([address, *_entries_of(fields)], np.int64).view(_Record)
        record.fields = fields
        return CompiledFunction(record, word, out, erased)


def _run(typer: Any, bound: Any) -> tuple[Any, Callable[..., ir.Value]]:
    def emit(context: Any, builder: ir.IRBuilder, signature: Any, args: Sequence[ir.Value]) -> ir.Value:
        record = context.make_array(bound[0])(context, builder, builder.extract_value(args[0], 0)).data
        kind = ir.FunctionType(ir.IntType(64), [record.type])
        code = builder.inttoptr(builder.load(record), kind.as_pointer())
        return builder.call(code, [builder.gep(record, [ir.IntType(64)(1)])])

    return types.int64(bound), emit


# Calls a compiled function from another.
run = cast(Callable[[CompiledFunction], int], intrinsic(_run))

_C_FUNCTION = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p)


def python_call(bound: CompiledFunction) -> tuple[Callable[[object], int], object]:
    """A Python function that runs `bound` without the GIL, and its argument. The caller keeps `bound` alive."""
    return _C_FUNCTION(int(bound.record[0])), ctypes.c_void_p(bound.record[1:].ctypes.data)
