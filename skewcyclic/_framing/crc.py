"""Cyclic redundancy checks, by their names or by their parameters.

`crc_catalogue.csv` has the parameters and the check values of Greg Cook's "Catalogue of parametrised CRC algorithms".
"""

from __future__ import annotations

import csv
import difflib
import functools
import math
import re
from importlib import resources
from typing import Any, NamedTuple, Self, overload

import numpy as np
import numpy.typing as npt

from .._algebra.rings.ore import OrePolyRing
from .._codes.families.polynomial import polynomial_code
from .._codes.linear import LinearCode
from .._kernels.field.crc import BYTES_AT_A_TIME, feed_registers
from .._support import checks
from .._support.arrays import frozen
from .._support.checks import Array
from .._support.lazy import lazy
from .._support.naming import public
from .._support.pickling import Defined
from .._support.running.parallel import slices
from .payload_layout import Data

_REGISTER_BITS = 64
# One call of the kernel takes this many bytes, so that Ctrl-C gets in.
_BYTES_IN_A_CALL = 2**26


class _Parameters(NamedTuple):
    poly: int
    width: int
    init: int
    reflect: bool
    reflect_out: bool
    xor_out: int


class _Entry(NamedTuple):
    name: str
    parameters: _Parameters


def _without_punctuation(name: str) -> str:
    return re.sub(r"[-/_ ]", "", name).upper()


@functools.cache
def _catalogue() -> dict[str, _Entry]:
    """The entry for each name and each alias."""
    entries = {}
    for row in csv.DictReader((resources.files(__package__) / "crc_catalogue.csv").read_text("ascii").splitlines()):
        poly, init, xor_out = (int(row[column], 16) for column in ("poly", "init", "xor_out"))
        parameters = _Parameters(
            poly, int(row["width"]), init, row["reflect"] == "1", row["reflect_out"] == "1", xor_out
        )
        for name in row["name"], *row["aliases"].split():
            entries[_without_punctuation(name)] = _Entry(row["name"], parameters)
    return entries


def _named(name: str) -> _Parameters:
    catalogue, key = _catalogue(), _without_punctuation(name)
    if key in catalogue:
        return catalogue[key].parameters
    similar = dict.fromkeys(catalogue[other].name for other in difflib.get_close_matches(key, catalogue, cutoff=0.7))
    hint = f" Similar names are {', '.join(map(repr, similar))}." if similar else ""
    raise ValueError(
        f"The catalogue has no CRC of up to 64 bits that is called {name!r}.{hint} "
        "For any other, give its parameters, as in CRC(0x1021, width=16, init=0xFFFF)."
    )


def _read_register(value: object, name: str, width: int) -> int:
    number = checks.integer(value, name, 0)
    if number >> width == 0:
        return number
    has_top_term = name == "poly" and number >> width == 1
    advice = f" Leave out the term x^{width}, and pass {number - 2**width:#x}." if has_top_term else ""
    raise ValueError(f"Argument '{name}' must fit in the width of {width} bits, unlike {number:#x}.{advice}")


def _mirrored(numbers: Array, width: int) -> Array:
    """Numbers of the type uint64, with their lowest `width` bits in the other order."""
    bits = np.unpackbits(numbers.astype(">u8").view(np.uint8))
    return np.asarray(np.packbits(bits, bitorder="little").view("<u8") >> np.uint64(_REGISTER_BITS - width))


@public
class CRC(Defined):
    """A cyclic redundancy check of bytes, by its name or by its parameters. Call it to get the check of some data.

    Args:
        poly: A name or an alias from the catalogue, such as "CRC-32" or "CRC-16/MODBUS", in any letter case. Or else
            the generator polynomial as a number: not reflected, and without its term x^width.
        width: The number of bits, from 1 to 64. A name takes neither this nor the further arguments.
        init: The register at the start, not reflected. It is 0 unless given.
        reflect: Whether each byte goes in from its lowest bit up. It is False unless given.
        reflect_out: Whether the register is reflected at the end. It follows `reflect` unless given.
        xor_out: What is added to the result. It is 0 unless given.

    Raises:
        ValueError: For a name that the catalogue does not have, or a number that is wider than `width`.
        TypeError: If a name comes with parameters, or a number without `width`.

    References:
        Greg Cook, "Catalogue of parametrised CRC algorithms", for the names and the meaning of the parameters.

    Examples:
        >>> hex(sc.CRC("CRC-32")(b"123456789"))
        '0xcbf43926'
        >>> sc.CRC(0x1021, width=16, init=0xFFFF)
        CRC('CRC-16/IBM-3740')
    """

    def __init__(
        self,
        poly: str | int,
        width: int | None = None,
        *,
        init: int | None = None,
        reflect: bool | None = None,
        reflect_out: bool | None = None,
        xor_out: int | None = None,
    ) -> None:
        if isinstance(poly, str):
            self._parameters = _named(poly)
            if any(value is not None for value in (width, init, reflect, reflect_out, xor_out)):
                raise TypeError(f"The name {poly!r} fixes all parameters. To change one, start from {self._call}.")
            return
        checks.integer(poly, "poly", 1)
        if width is None:
            raise TypeError("A polynomial needs its 'width', as in CRC(0x1021, width=16).")
        width = checks.integer(width, "width", 1, _REGISTER_BITS)
        reflect = bool(checks.optional_flag(reflect, "reflect"))
        self._parameters = _Parameters(
            _read_register(poly, "poly", width),
            width,
            0 if init is None else _read_register(init, "init", width),
            reflect,
            reflect if reflect_out is None else checks.flag(reflect_out, "reflect_out"),
            0 if xor_out is None else _read_register(xor_out, "xor_out", width),
        )

    @property
    def name(self) -> str | None:
        """The name under which the catalogue lists these parameters.

        Returns:
            That name, also if an alias was given. None if the catalogue does not have them.

        Examples:
            >>> sc.CRC("crc-32").name
            'CRC-32/ISO-HDLC'
        """
        return next((name for name, parameters in _catalogue().values() if parameters == self._parameters), None)

    @property
    def width(self) -> int:
        """The number of bits of a check.

        Returns:
            The degree of the generator polynomial.

        Examples:
            >>> sc.CRC("CRC-15/CAN").width
            15
        """
        return self._parameters.width

    @property
    def parameters(self) -> dict[str, Any]:
        """The parameters that define the check.

        Returns:
            A new dict with every argument of `CRC`.

        Examples:
            >>> sc.CRC("CRC-8").parameters
            {'poly': 7, 'width': 8, 'init': 0, 'reflect': False, 'reflect_out': False, 'xor_out': 0}
        """
        return self._parameters._asdict()

    @overload
    def __call__(self, data: Data) -> int: ...
    @overload
    def __call__(self, data: npt.ArrayLike) -> int | Array: ...
    def __call__(self, data: Data | npt.ArrayLike) -> int | Array:
        """The check of some bytes, or of each row of a batch.

        Args:
            data: Bytes, or an array of numbers below 256 of shape (..., length).

        Returns:
            An int for one row. A batch gives an array of shape (...), in the smallest unsigned type for the width.

        Raises:
            TypeError: For text, which must be encoded first.
            ValueError: If a number is no byte.

        Examples:
            >>> print(sc.CRC("CRC-8")([b"123456789", b"987654321"]))
            [244 145]
        """
        octets = checks.octets(data, "data")
        batch, length = octets.shape[:-1], octets.shape[-1]
        rows = octets.reshape(math.prod(batch), length)
        registers = self._first_register.repeat(len(rows))
        for part in slices(len(rows), length, _BYTES_IN_A_CALL):
            for columns in slices(length, 1, _BYTES_IN_A_CALL):
                feed_registers(self._tables, np.ascontiguousarray(rows[part, columns]), registers[part])
        values = self._results(registers)
        return values.astype(checks.storage(2**self.width)).reshape(batch) if batch else int(values[0])

    def code(self, k: int) -> LinearCode:
        """The linear part of the check, as a binary code. It has the same distance, and misses the same errors.

        Args:
            k: The number of bits of a message.

        Returns:
            The `polynomial_code` of the generator. Its parity is the check with no `init`, `xor_out` or reflection.

        Examples:
            >>> code = sc.CRC("CRC-16/XMODEM").code(72)
            >>> code.n, code.k, code.d
            (88, 72, 4)
        """
        generator = 2**self.width + self._parameters.poly
        return polynomial_code(OrePolyRing(2).from_digits(f"{generator:b}"), k)

    def _as_register(self, number: int) -> Array:
        """A polynomial as the kernel holds it: the byte that leaves the register next is the lowest."""
        value = np.array([number], np.uint64)
        if self._parameters.reflect:
            return _mirrored(value, self.width)
        return (value << np.uint64(_REGISTER_BITS - self.width)).byteswap()

    def _results(self, registers: Array) -> Array:
        _, width, _, reflect, reflect_out, xor_out = self._parameters
        values = registers if reflect else registers.byteswap() >> np.uint64(_REGISTER_BITS - width)
        if reflect != reflect_out:
            values = _mirrored(values, width)
        return values ^ np.uint64(xor_out)

    @lazy
    def _first_register(self) -> Array:
        return self._as_register(self._parameters.init)

    @lazy
    def _tables(self) -> Array:
        """The tables of `feed_registers`."""
        poly, width, _, reflect, _, _ = self._parameters
        tables = np.zeros((BYTES_AT_A_TIME, 256), np.uint64)
        remainder = poly  # that of x^(width + distance), for a bit so far before the end of the data
        for distance in range(8 * BYTES_AT_A_TIME):
            zero_bytes, place = divmod(distance, 8)
            bit = 7 - place if reflect else place
            tables[zero_bytes, np.arange(256) >> bit & 1 == 1] ^= self._as_register(remainder)
            remainder <<= 1
            if remainder >> width:
                remainder ^= 2**width + poly
        return frozen(tables)

    def _definition(self) -> tuple[Any, ...]:
        return tuple(self._parameters)

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        return cls(**_Parameters(*definition)._asdict())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CRC) and self._parameters == other._parameters

    def __hash__(self) -> int:
        return hash(self._parameters)

    @property
    def _call(self) -> str:
        """The call that makes it from its parameters."""
        poly, width, init, reflect, reflect_out, xor_out = self._parameters
        reflections = f"{reflect=}" if reflect == reflect_out else f"{reflect=}, {reflect_out=}"
        return f"CRC({poly:#x}, {width=}, init={init:#x}, {reflections}, xor_out={xor_out:#x})"

    def __repr__(self) -> str:
        return self._call if self.name is None else f"CRC({self.name!r})"
