"""The exact LLR of each bit of some noisy samples."""

import math

from ..._support.checks import Array
from ..integers import signed
from ..jit import helper, inlined, kernel

# A sum of exponentials below this has lost its precision.
_TINY = 1e-290


@helper
def _log_of_sum(metrics: Array, mask: int, wanted: int) -> float:
    """The logarithm of the sum of e^metric over the labels whose bit under the mask is as wanted."""
    largest, total = -math.inf, 0.0
    for label in range(len(metrics)):
        if label & mask == wanted:
            largest = max(largest, metrics[label])
    for label in range(len(metrics)):
        if label & mask == wanted:
            total += math.exp(metrics[label] - largest)
    return largest + math.log(total)


@inlined
def _write_ratios(metrics: Array, masses: Array, llrs: Array, first: int) -> int:
    """Write the LLRs of the bits of one part from `first` on, and return their end."""
    if len(metrics) == 2:
        llrs[first] = metrics[0] - metrics[1]
        return first + 1
    largest = -math.inf
    for metric in metrics:
        largest = max(largest, metric)
    for label in range(len(metrics)):
        masses[label] = math.exp(metrics[label] - largest)
    mask = len(metrics) >> 1
    while mask:
        of_zero = of_one = 0.0
        for label in range(len(metrics)):
            of_zero += 0.0 if label & mask else masses[label]
            of_one += masses[label] if label & mask else 0.0
        if min(of_zero, of_one) > _TINY:
            llrs[first] = math.log(of_zero / of_one)
        else:
            llrs[first] = _log_of_sum(metrics, mask, signed(0)) - _log_of_sum(metrics, mask, mask)
        first, mask = first + 1, mask >> 1
    return first


@kernel
def write_llrs(parts: Array, matched: Array, powers: Array, padding: int, scratch: Array, llrs: Array) -> None:
    """Write the LLRs of each sample y, which has the gain g, into the flat `llrs`.

    Args:
        parts: A row of points for each independent part of a label, the most significant first.
        matched: 2·y·ḡ/n0 for each sample.
        powers: |g|²/n0 for each sample, or one number for all.
        padding: Each label is known to be a multiple of this. The bits that are then zero get no useful value.
        scratch: Two rows as long as those of `parts`.
    """
    metrics, masses, levels = scratch[0], scratch[1], parts.shape[1]
    written = 0
    for i in range(len(matched)):
        power = powers[min(i, len(powers) - 1)]
        for part in range(len(parts)):
            step = padding if part == len(parts) - 1 else max(1, padding // levels)
            for label in range(levels):
                x = parts[part, label]
                metric = matched[i].real * x.real + matched[i].imag * x.imag - power * (x.real**2 + x.imag**2)
                metrics[label] = -math.inf if label & (step - 1) else metric
            written = _write_ratios(metrics, masses, llrs, written)
