"""Polynomials over F_p as int64 coefficients, highest degree first."""

from .._support.checks import Array
from .arithmetic import KernelField, inverse, settle
from .jit import kernel


@kernel
def divide(rows: Array, divisor: Array, p: int) -> None:
    """Overwrite each row by its quotient followed by its remainder, which has deg(divisor) entries."""
    degree, scale = len(divisor) - 1, inverse(KernelField(p), divisor[0])
    tail = divisor[1:]
    for row in rows:
        steps = max(0, len(row) - degree)
        for i in range(steps):
            factor = settle(KernelField(p), settle(KernelField(p), row[i]) * scale) if row[i] else 0
            row[i] = factor
            window = row[i + 1 : i + 1 + degree]
            if factor and p < 2**16:  # sums of products this small can wait to be reduced
                for j in range(degree):
                    window[j] -= factor * tail[j]
            elif factor:
                for j in range(degree):
                    window[j] = settle(KernelField(p), window[j] - factor * tail[j])
        for i in range(steps, len(row)):
            row[i] = settle(KernelField(p), row[i])


@kernel
def powers_of_x(modulus: Array, p: int, out: Array) -> None:
    """out[i] = x^i modulo a monic `modulus` of degree 1 or more. `out` starts as zeros."""
    degree = len(modulus) - 1
    out[0, degree - 1] = 1
    for i in range(1, len(out)):
        carry = p - out[i - 1, 0]
        for j in range(degree - 1):
            out[i, j] = settle(KernelField(p), out[i - 1, j + 1] + carry * modulus[j + 1])
        out[i, degree - 1] = settle(KernelField(p), carry * modulus[degree])
