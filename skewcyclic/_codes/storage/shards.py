"""Users' shards as plain arrays, and new shards of the same kind. Nothing is copied."""

import ctypes
import mmap
from typing import Any, NamedTuple, TypeAlias

import galois
import numpy as np
import numpy.typing as npt

from ..._kernels.field.shards import address_of
from ..._kernels.lanes import LANES
from ..._spaces.alphabets import Alphabet
from ..._support import checks
from ..._support.checks import Array
from .shard_maps import OCTET, addresses_of

Shard: TypeAlias = bytes | bytearray | memoryview | mmap.mmap | npt.ArrayLike

_PAGE = 4096
_RAW = bytes | bytearray | memoryview | mmap.mmap
# With no source, this function of Python's C API gives a bytes object that its caller is to fill.
_unfilled_bytes = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p, ctypes.c_ssize_t)(
    ("PyBytes_FromStringAndSize", ctypes.pythonapi)
)


def symbol_bytes(alphabet: Alphabet) -> int:
    """The bytes of a symbol. An alphabet that shards cannot hold is refused."""
    alphabet.check_unmixed()
    if alphabet.order not in (2**8, 2**16) or not alphabet.has_fast_path:
        raise TypeError(
            "Shards need a code whose symbols are one byte or two: over GF(256) or GF(2^16), or over a ring of that "
            f"size that contains a field. This one has {alphabet.order} symbols over {alphabet.scalars}. Use encode(), "
            "and decode() with erasures."
        )
    return alphabet.digit_count // 8


def _as_array(shard: object, place: int, alphabet: Alphabet) -> Array:
    """Bytes as uint8, or symbols in a type of their own."""
    if type(shard) is bytes:  # the usual kinds come first, since a call on 1 MiB takes little longer than its checks
        return np.frombuffer(shard, OCTET)
    if type(shard) is np.ndarray and shard.ndim == 1:
        return shard
    name = f"shards[{place}]"
    if isinstance(shard, memoryview) and not shard.c_contiguous:
        return np.asarray(shard) if shard.format == "B" and shard.ndim == 1 else checks.octets(shard, name)
    if isinstance(shard, _RAW):
        return np.frombuffer(shard, np.uint8)
    if isinstance(shard, galois.FieldArray):
        alphabet.read(shard.ravel()[:0], name, 0)  # it refuses another field
    array = checks.plain_array(shard, name)
    if array.ndim != 1:
        raise TypeError(f"Argument '{name}' must be bytes or an array of one axis, not {checks.describe(shard)}.")
    return array


class Shards(NamedTuple):
    """The shards of one call that are not lost."""

    alphabet: Alphabet
    arrays: dict[int, Array]  # by their place in the user's list
    length: int  # in bytes
    are_bytes: bool  # whether the first is no array

    @classmethod
    def read(cls, given: list[Any], alphabet: Alphabet) -> "Shards":
        """Check the kinds and the lengths of the shards, and read none of their content."""
        size = symbol_bytes(alphabet)
        arrays = {i: _as_array(shard, i, alphabet) for i, shard in enumerate(given) if shard is not None}
        lengths = {i: len(array) * (1 if array.dtype == OCTET else size) for i, array in arrays.items()}
        first, length = next(iter(lengths.items()), (0, 0))
        for i, other in lengths.items():
            if other != length:
                raise ValueError(
                    f"All shards must have one length, but shard {first} has {length:,} bytes and shard {i} has "
                    f"{other:,}. Fill up the short ones with zeros, and keep their true lengths."
                )
        if length % size:
            raise ValueError(
                f"A symbol of this code has 2 bytes, so the length of a shard must be even, not {length:,}."
            )
        return cls(alphabet, arrays, length, isinstance(given[first], _RAW))

    def checked(self, place: int) -> Array:
        """A shard whose content is needed."""
        array = self.arrays[place]
        if array.dtype == OCTET:
            return array
        order = self.alphabet.order
        if array.dtype.kind in "iu" and 0 <= array.min(initial=0) <= array.max(initial=0) < order:
            return array
        return checks.symbols(array, f"shards[{place}]", order)

    def new(self, count: int) -> tuple[list[bytes] | Array, Array]:
        """Unfilled shards of the kind of the first one, and their addresses."""
        if self.are_bytes:
            made = [_unfilled_bytes(None, self.length) for _ in range(count)]
            return made, addresses_of([np.frombuffer(shard, OCTET) for shard in made])
        first, raw = next(iter(self.arrays.values())), np.empty(count * self.length + _PAGE, OCTET)
        # A store across two lines of the cache takes longer. So does a load that soon follows a store to its own place
        # in another page, so the new shards lie half a page from the given ones.
        half_a_page_on = first.__array_interface__["data"][0] // LANES * LANES + _PAGE // 2
        start = (half_a_page_on - address_of(raw)) % _PAGE
        memory = raw[start : start + count * self.length].reshape(count, self.length)
        addresses = address_of(raw) + start + self.length * np.arange(count)
        return memory if first.dtype == OCTET else memory.view(f"<u{symbol_bytes(self.alphabet)}"), addresses
