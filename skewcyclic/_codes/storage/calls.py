"""The calls on shards. Shard i holds symbol i of many words, so a lost shard is an erasure in each of them."""

from __future__ import annotations

import ctypes
import functools
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, cast

import numpy as np

from ..._decoders.base import Decodable, space_of
from ..._spaces.alphabets import Word
from ..._spaces.base import CodeSpace
from ..._support import checks
from ..._support.checks import Array
from ..._support.lazy import lazy
from ..._support.naming import stored_as
from ..constructions.modifying import read_positions
from .plans import repair_plan
from .shard_maps import ShardMap
from .shards import Shard, Shards

# A code keeps its repairs for so many of the latest losses.
_REPAIRS_KEPT = 64


class _Repair:
    """The way from the shards at `reads` to the wanted ones."""

    def __init__(self, code: CodeSpace, lost: tuple[int, ...], wanted: tuple[int, ...]) -> None:
        plan = repair_plan(code, set(lost), list(wanted))
        if plan is None:
            what = "them" if wanted == lost else f"the shards {list(wanted)}"
            raise ValueError(f"The shards {list(lost)} are lost, and the others do not determine {what}.")
        self.reads, self._matrix = plan
        self._alphabet, self._count = code.alphabet, len(wanted)

    @lazy
    def _map(self) -> ShardMap:
        return ShardMap(self._matrix, self._alphabet)

    def __call__(self, shards: Shards, places: Mapping[int, int] | range) -> list[bytes] | Array:
        """The wanted shards. `places` tells for a position in the code where its shard is in the user's list."""
        made, addresses = shards.new(self._count)
        if self.reads:
            self._map([shards.checked(places[position]) for position in self.reads], addresses, shards.length)
        else:  # every word is zero there
            for address in addresses.tolist():
                ctypes.memset(address, 0, shards.length)
        return made


def _read_list(shards: object, count: int, wanted: str) -> list[Any]:
    if isinstance(shards, np.ndarray):
        is_list = shards.ndim == 2 or (shards.ndim == 1 and shards.dtype == object)
    else:
        is_list = isinstance(shards, Sequence) and not isinstance(shards, str | bytes | bytearray | memoryview)
    if not is_list:
        raise TypeError(f"Argument 'shards' must be a list of {wanted}, not {checks.describe(shards)}.")
    given = list(cast(Iterable[Any], shards))
    if len(given) != count:
        raise ValueError(f"Argument 'shards' must be a list of {wanted}, but it has {len(given)} entries.")
    return given


@stored_as("Code")
class Storable(Decodable[Word]):
    """The calls with which a code protects shards of data against loss."""

    @lazy
    def _repairs(self) -> Callable[[tuple[int, ...], tuple[int, ...]], _Repair]:
        return functools.lru_cache(_REPAIRS_KEPT)(functools.partial(_Repair, space_of(self)))

    def _read_loss(self, value: object, name: str) -> tuple[int, ...]:
        return tuple(read_positions(value, name, space_of(self).n).tolist())

    @lazy
    def _data_and_parity(self) -> tuple[dict[int, int], tuple[int, ...]]:
        """The number of the data shard at each position that has one, and the other positions."""
        code = space_of(self)
        if not (code.is_free and code.is_systematic and code.k):
            raise ValueError(
                f"Shards need a systematic code that is free and not zero, unlike {self!r}. The code of "
                "code.G.row_reduce() has the same words and is systematic."
            )
        data = {position: place for place, position in enumerate(code.pivots.tolist())}
        return data, tuple(np.delete(np.arange(code.n), code.pivots).tolist())

    def encode_shards(self, shards: Sequence[Shard] | Array) -> list[bytes] | list[Array] | Array:
        """The parity shards for k shards of data.

        The code must be systematic, and its symbols one byte or two: it lies over GF(256) or GF(2^16), or over a ring
        of that size such as GF(16) + u·GF(16). Of two bytes the low one comes first. The call releases the GIL.

        Args:
            shards: A list of k shards of one length, or an array of shape (k, length). A shard is bytes, a buffer, or
                an array of uint8. An array of another integer type holds one symbol in each entry.

        Returns:
            The other n − k shards of the word, in its order. They come as they were given: as a list of bytes, a list
                of arrays, or one array. Mostly the word is the data and then these.

        Raises:
            ValueError: If the shards differ in length, or the code is not systematic.
            TypeError: If the symbols of the code are not one byte or two.

        Examples:
            >>> code = sc.LocallyRepairableCode(data=4, groups=2, global_checks=1)
            >>> [shard.hex() for shard in code.encode_shards([b"sk", b"ew", b"co", b"de"])[:2]]
            ['161c', '070a']
        """
        code = space_of(self)
        given = _read_list(shards, code.k, f"k = {code.k} shards of data")
        if (missing := next((i for i, shard in enumerate(given) if shard is None), None)) is not None:
            raise TypeError(f"Argument 'shards' has None at index {missing}. For lost shards, use repair().")
        read = Shards.read(given, code.alphabet)
        data, parity = self._data_and_parity
        made = self._repairs(parity, parity)(read, data)
        return made if isinstance(shards, np.ndarray) else list(made)

    def repair(self, shards: Sequence[Shard | None], *, wanted: Iterable[int] | None = None) -> list[Any]:
        """Rebuild lost shards. It reads only those that `repair_plan` lists, and trusts their content.

        Args:
            shards: A list of all n shards as in `encode_shards`, with None for each that is lost or was not fetched.
            wanted: The positions of the shards to rebuild. By default it is all that are None. So a caller who fetches
                only the shards of `repair_plan(lost)` passes `wanted=lost`.

        Returns:
            A new list of n, with the given shards as they are. The rebuilt ones are bytes or arrays, as the first
                given shard is. One that is neither given nor wanted stays None.

        Raises:
            ValueError: If the shards that are left do not determine the wanted ones, or differ in length.
            TypeError: If the symbols of the code are not one byte or two.

        Examples:
            >>> code = sc.LocallyRepairableCode(data=4, groups=2, global_checks=1)
            >>> parity = code.encode_shards([b"sk", b"ew", b"co", b"de"])
            >>> code.repair([None, None, None, b"de", *parity])[:4]
            [b'sk', b'ew', b'co', b'de']
        """
        code = space_of(self)
        given = _read_list(shards, code.n, f"n = {code.n} shards, with None for a lost one")
        read = Shards.read(given, code.alphabet)
        lost = tuple(position for position, shard in enumerate(given) if shard is None)
        asked = lost if wanted is None else self._read_loss(wanted, "wanted")
        if not read.arrays:
            raise ValueError("Argument 'shards' has None alone, so nothing can be repaired.")
        if to_rebuild := tuple(position for position in asked if given[position] is None):
            for position, shard in zip(
                to_rebuild, self._repairs(lost, to_rebuild)(read, range(len(given))), strict=True
            ):
                given[position] = shard
        return given

    def can_repair(self, lost: Iterable[int]) -> bool:
        """Whether the other shards, or symbols, determine the lost ones.

        Args:
            lost: The positions that are lost.

        Returns:
            True if no nonzero codeword lies within them.

        Examples:
            >>> code = sc.LocallyRepairableCode(data=12, groups=2, global_checks=2)
            >>> code.can_repair([0, 1, 6, 7]), code.can_repair([0, 1, 2, 3])
            (True, False)
        """
        positions = self._read_loss(lost, "lost")
        return repair_plan(space_of(self), set(positions), list(positions)) is not None

    def repair_plan(self, lost: Iterable[int]) -> list[int]:
        """The shards that `repair` reads to rebuild the lost ones.

        Args:
            lost: The positions that are lost.

        Returns:
            Positions in rising order. For a `LocallyRepairableCode` no shorter list will do. For another code over a
                field there are at most k.

        Raises:
            ValueError: If that loss cannot be repaired.

        Examples:
            >>> sc.LocallyRepairableCode(data=12, groups=2, global_checks=2).repair_plan([3])
            [0, 1, 2, 4, 5, 12]
        """
        positions = self._read_loss(lost, "lost")
        return list(self._repairs(positions, positions).reads)
