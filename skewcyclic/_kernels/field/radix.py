"""Rows of bytes as rows of digits, and back, in time linear in their length.

A number x below a known bound takes in bytes at its low end, and gives out chunks of digits there. A `Schedule` says
when. It depends on the sizes alone, so the way back does the same steps in reverse. Digit j of a row is at places[j].
"""

from typing import NamedTuple

from ..._support.checks import Array
from ..integers import signed, unsigned
from ..jit import kernel


class Schedule(NamedTuple):
    """The steps of a change of base. Each array has an entry for each step."""

    bytes_end: Array  # the step first takes in the bytes up to here
    digits_end: Array  # and then gives out the digits up to here
    moduli: Array  # q to the number of those digits


@kernel
def bytes_to_digits(data: Array, schedule: Schedule, table: Array, places: Array, rows: Array) -> None:
    """table[chunk] has the digits of a chunk, lowest first. It is empty if each chunk is one digit."""
    has_table = len(table) > 0
    for i in range(len(data)):
        x = unsigned(0)
        byte = digit = unsigned(0)
        for step in range(len(schedule.moduli)):
            while byte < unsigned(schedule.bytes_end[step]):
                x = (x << unsigned(8)) | unsigned(data[i, byte])
                byte += unsigned(1)
            modulus = unsigned(schedule.moduli[step])
            chunk = x % modulus
            x //= modulus
            first = digit
            while digit < unsigned(schedule.digits_end[step]):
                rows[i, places[digit]] = unsigned(table[chunk, digit - first]) if has_table else chunk
                digit += unsigned(1)


@kernel
def digits_to_bytes(rows: Array, schedule: Schedule, q: int, places: Array, data: Array) -> None:
    """Digits that came from no bytes may overflow x, and give some bytes."""
    for i in range(len(data)):
        x = unsigned(0)
        byte, digit = data.shape[1], len(places)
        for step in range(len(schedule.moduli) - 1, -1, -1):
            first_digit = schedule.digits_end[step - 1] if step else 0
            chunk = unsigned(0)
            while digit > first_digit:
                digit -= 1
                chunk = chunk * unsigned(q) + unsigned(rows[i, places[unsigned(digit)]])
            x = x * unsigned(schedule.moduli[step]) + chunk
            first_byte = schedule.bytes_end[step - 1] if step else 0
            while byte > first_byte:
                byte -= 1
                data[i, unsigned(byte)] = x & unsigned(255)
                x >>= unsigned(8)


# An entry of so many bits and the rest of a byte fit in an int64.
MOST_REGROUPED_BITS = 56


@kernel
def regroup_bits(source: Array, source_bits: int, target: Array, target_bits: int) -> None:
    """Cut each row, read as bits with the highest first, into entries of another size. Zeros fill it up."""
    mask = (1 << target_bits) - 1
    for i in range(len(source)):
        pending = count = read = 0
        for j in range(target.shape[1]):
            while count < target_bits:
                entry = signed(source[i, unsigned(read)]) if read < source.shape[1] else 0
                pending = (pending << source_bits) | entry
                count += source_bits
                read += 1
            count -= target_bits
            target[i, j] = (pending >> count) & mask
