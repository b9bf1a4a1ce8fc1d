"""Products in GF(p^m) for many words at once. It needs no table, so m may be large."""

from .._support.checks import Array
from .arithmetic import KernelField, settle
from .jit import kernel


@kernel
def sums_of_products(
    x: Array,
    left: Array,
    y: Array,
    right: Array,
    top: Array,
    p: int,
    room: Array,
    out: Array,
) -> None:
    """out[i] = Σ_j x[left[i, j]]·y[right[i, j]].

    An element is an integer array (digits, words), lowest digit first, and `top` has the digits of ζ^m.
    `room` has 2m − 1 digits.
    """
    m, count = len(top), room.shape[1]
    for i in range(len(left)):
        for digit in range(len(room)):
            for w in range(count):
                room[digit, w] = 0
        for j in range(left.shape[1]):
            for a in range(m):
                for b in range(m):
                    total, first, second = room[a + b], x[left[i, j], a], y[right[i, j], b]
                    if p < 2**16:  # sums of products this small can wait to be reduced
                        for w in range(count):
                            total[w] += first[w] * second[w]
                    else:
                        for w in range(count):
                            total[w] += settle(KernelField(p), first[w] * second[w])
        for digit in range(2 * m - 2, -1, -1):
            source = room[digit]
            reduced = out[i, min(digit, m - 1)]
            for w in range(count):
                reduced[w] = settle(KernelField(p), source[w])
            for b in range(m if digit >= m else 0):
                total, factor = room[digit - m + b], top[b]
                if factor and p < 2**16:
                    for w in range(count):
                        total[w] += reduced[w] * factor
                elif factor:
                    for w in range(count):
                        total[w] += settle(KernelField(p), reduced[w] * factor)
