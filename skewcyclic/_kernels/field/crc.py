"""The register of a CRC, eight bytes at a time.

The lowest byte of a register is the one that meets the next byte of the data, whichever way the CRC shifts.
"""

from ..._support.checks import Array
from ..integers import unsigned
from ..jit import kernel
from ..lanes import load_octets

BYTES_AT_A_TIME = 8


@kernel
def feed_registers(tables: Array, data: Array, registers: Array) -> None:
    """Feed each row of bytes into its register. tables[j, b] is the register after the byte b and j zero bytes."""
    count, length = data.shape
    whole = length - length % BYTES_AT_A_TIME
    low_byte = unsigned(255)
    for row in range(count):
        register = registers[row]
        for at in range(0, whole, BYTES_AT_A_TIME):
            octets = register ^ load_octets(data, row * length + at)
            register = unsigned(0)
            for j in range(BYTES_AT_A_TIME):
                register ^= tables[BYTES_AT_A_TIME - 1 - j, (octets >> unsigned(8 * j)) & low_byte]
        for at in range(whole, length):
            register = tables[0, (register ^ data[row, at]) & low_byte] ^ (register >> unsigned(8))
        registers[row] = register
