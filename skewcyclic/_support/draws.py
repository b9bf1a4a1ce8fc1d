"""Random numbers, in the forms that cost least."""

import functools
import math

import numpy as np

from .checks import Array, storage
from .integers import ceil_div

# A table of this many groups of digits stays in the cache.
_MOST_GROUPS = 2**14


@functools.cache
def _digit_groups(order: int, size: int) -> Array:
    """Every run of `size` digits, each as one machine word."""
    runs = np.indices((order,) * size, np.uint8).reshape(size, -1).T.copy()
    return np.asarray(runs.view(f"u{size}")[:, 0])


def uniform(rng: np.random.Generator, order: int, shape: tuple[int, ...]) -> Array:
    """Numbers below `order`, in the type `storage(order)`. A draw costs 3 ns, so one serves several small ones."""
    size = next((size for size in (8, 4, 2) if order**size <= _MOST_GROUPS), 1)
    if size == 1:
        return rng.integers(order, size=shape, dtype=storage(order))
    count = math.prod(shape)
    groups = _digit_groups(order, size)
    drawn = groups.take(rng.integers(len(groups), size=ceil_div(count, size)))
    return drawn.view(np.uint8)[:count].reshape(shape)


def below(rng: np.random.Generator, bound: int, count: int) -> list[int]:
    """Numbers below a `bound` of any size."""
    if bound < 2**63:
        return list(rng.integers(bound, size=count).tolist())
    bits = bound.bit_length()
    numbers: list[int] = []
    while len(numbers) < count:
        number = int.from_bytes(rng.bytes(bits // 8 + 1), "little") % (1 << bits)
        if number < bound:
            numbers.append(number)
    return numbers


def hits(rng: np.random.Generator, size: int, probability: float) -> Array:
    """The indices below `size` that independent draws hit. It draws the gaps, so that rare hits cost little."""
    if probability == 0:
        return np.arange(0)
    if probability == 1:
        return np.arange(size)
    # An exponential variable of this rate, rounded down, is the number of misses before a hit.
    rate = -math.log1p(-probability)
    parts = []
    last = -1
    while last < size:
        expected = (size - last) * probability
        nearly_always_enough = int(expected + 4 * math.sqrt(expected)) + 2
        gaps = rng.standard_exponential(nearly_always_enough)
        np.minimum(gaps, rate * (size + 2), out=gaps)  # past the end is far enough, and cannot overflow
        places = (gaps / rate).astype(np.int64)
        places += 1
        places[0] += last
        places.cumsum(out=places)
        last = int(places[-1])
        parts.append(places[: places.searchsorted(size)])
    return parts[0] if len(parts) == 1 else np.concatenate(parts)
