"""Checks of arguments. Every error names the argument, what it was and what is allowed."""

import math
import numbers
import reprlib
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, TypeAlias, TypeVar

import numpy as np
import numpy.typing as npt

from .limits import MAX_BYTES, check_bytes

Array: TypeAlias = npt.NDArray[Any]
Seed: TypeAlias = int | np.integer[Any] | np.random.SeedSequence | np.random.Generator | None
Shape: TypeAlias = int | Sequence[int]

T = TypeVar("T")


def describe(value: object) -> str:
    """A short account of a wrong value, for an error message."""
    if value is None:
        return "None"
    if isinstance(value, type):
        return f"the class {getattr(value, 'name', value.__name__)}"
    if getattr(value, "shape", ()):
        return f"an array of shape {np.shape(value)}"  # type: ignore[call-overload]
    return f"the {type(value).__name__} {reprlib.repr(value)}"


def integer(value: object, name: str, low: int | None = None, high: int | None = None) -> int:
    """`value` as a Python int between `low` and `high`, both included."""
    if isinstance(value, bool) or not isinstance(value, int | np.integer):
        raise TypeError(f"Argument '{name}' must be an integer, not {describe(value)}.")
    number = int(value)
    if (low is not None and number < low) or (high is not None and number > high):
        allowed = f"at least {low}" if high is None else f"from {low} to {high:,}"
        raise ValueError(f"Argument '{name}' must be {allowed}, not {number}.")
    return number


def optional_integer(value: object, name: str, low: int, high: int | None = None) -> int | None:
    return None if value is None else integer(value, name, low, high)


def count(value: object, name: str, high: int | None = None) -> int:
    """A positive whole number, which may be written as 1e6."""
    return integer(int(value) if isinstance(value, float) and value.is_integer() else value, name, 1, high)


def real(value: object, name: str, low: float = -math.inf, high: float = math.inf) -> float:
    """`value` as a float between `low` and `high`, both included."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"Argument '{name}' must be a number, not {describe(value)}.")
    if not low <= float(value) <= high:
        allowed = f"at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
        raise ValueError(f"Argument '{name}' must be {allowed}, not {value}.")
    return float(value)


def flag(value: object, name: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"Argument '{name}' must be True or False, not {describe(value)}.")
    return bool(value)


def optional_flag(value: object, name: str) -> bool | None:
    return None if value is None else flag(value, name)


def choice(value: object, name: str, allowed: Sequence[str]) -> str:
    if not isinstance(value, str) or value not in allowed:
        options = " or ".join(map(repr, allowed))
        raise ValueError(f"Argument '{name}' must be {options}, not {describe(value)}.")
    return value


def choice_in_any_case(value: object, name: str, allowed: Sequence[str]) -> str:
    """The allowed values are in lower case, and so is the result."""
    return choice(value.lower() if isinstance(value, str) else value, name, allowed)


def instance(value: object, name: str, kind: type[T], hint: str = "") -> T:
    if not isinstance(value, kind):
        raise TypeError(f"Argument '{name}' must be of the type {kind.__name__}, not {describe(value)}.{hint}")
    return value


def shape_of(value: object, name: str = "shape") -> tuple[int, ...]:
    sizes = value if isinstance(value, tuple | list) else (value,)
    return tuple(integer(size, name, 0) for size in sizes)


def common_shape(**shapes: tuple[int, ...]) -> tuple[int, ...]:
    """The shape to which the named arguments broadcast."""
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = " and ".join(f"{shape} of '{name}'" for name, shape in shapes.items())
        raise ValueError(f"The shapes {listed} do not broadcast to one.") from None


def generator(seed: Seed) -> np.random.Generator:
    """The random generator that a `seed` argument stands for."""
    if seed is None or isinstance(seed, np.random.SeedSequence | np.random.Generator):
        return np.random.default_rng(seed)
    if not isinstance(seed, int | np.integer):
        raise TypeError(f"Argument 'seed' must be an integer, a SeedSequence or a Generator, not {describe(seed)}.")
    return np.random.default_rng(integer(seed, "seed", 0))


def entropy(seed: Seed) -> int:
    """One integer that stands for `seed`, from which independent streams are derived."""
    if isinstance(seed, int | np.integer):
        return integer(seed, "seed", 0)
    return int.from_bytes(generator(seed).bytes(16), "little")


def _with_bytes_as_numbers(value: Any) -> object:
    """NumPy takes `bytes` for one string, but a `bytearray` for its numbers."""
    if isinstance(value, bytes):
        return bytearray(value)
    if isinstance(value, list | tuple) and not set(map(type, value)).isdisjoint((bytes, list, tuple)):
        return [_with_bytes_as_numbers(item) for item in value]
    return value


def plain_array(value: Any, name: str) -> Array:
    """`value` as a NumPy array, with no cast. A sparse matrix of SciPy is filled in."""
    if hasattr(value, "toarray") and hasattr(value, "nnz"):
        size = math.prod(value.shape) * value.dtype.itemsize
        advice = f"Give it a narrow type first, as by {name}.astype('uint8'), or pass {name}.toarray()."
        check_bytes(f"The sparse matrix '{name}', with its zeros filled in,", size, MAX_BYTES, advice)
        return np.asarray(value.toarray())
    # The search for `bytes` takes as long as the conversion. There are none in what converts to numbers.
    with suppress(ValueError):
        array = np.asarray(value)
        if array.dtype.kind in "biufc":
            return array
    try:
        return np.asarray(_with_bytes_as_numbers(value))
    except ValueError:
        raise ValueError(f"Argument '{name}' must be an array, but its rows differ in length.") from None


def storage(order: int) -> np.dtype[Any]:
    """The smallest unsigned type for 0..order−1, which is the one that galois picks."""
    return np.min_scalar_type(order - 1)


def symbols(value: Any, name: str, order: int) -> Array:
    """`value` as an array of 0..order−1, checked before it is cast. It may share memory with `value`."""
    array = plain_array(value, name)
    allowed = f"Argument '{name}' must hold whole numbers from 0 to {order - 1}"
    is_too_narrow_to_be_wrong = array.dtype.kind == "u" and 256**array.itemsize <= order
    if array.size and not is_too_narrow_to_be_wrong:
        kind = array.dtype.kind
        if kind not in "buif":
            for item in array.flat:
                if not isinstance(item, int | np.integer):
                    raise TypeError(f"{allowed}, not {describe(item)}.")
        if (
            (kind not in "bu" and not array.min().real >= 0)
            or not np.asarray(array.max()).item() < order
            or (kind == "f" and (array != np.floor(array)).any())
        ):
            where = tuple(np.argwhere(outside(array, order))[0].tolist()) if array.ndim else ()
            place = f" at index {where[0] if len(where) == 1 else where}" if where else ""
            raise ValueError(f"{allowed}, not {array[where]}{place}.")
    return array.astype(storage(order), copy=False)


def octets(value: Any, name: str) -> Array:
    """Bytes, or numbers below 256, as an array of uint8 with at least one axis. It may share memory with `value`."""
    if isinstance(value, bytes | bytearray | memoryview):
        return np.frombuffer(value.tobytes() if isinstance(value, memoryview) else value, np.uint8)
    if isinstance(value, str):
        raise TypeError(f"Argument '{name}' must be bytes, not text. Pass {name}.encode().")
    array = symbols(value, name, 256)
    if array.ndim == 0:
        raise TypeError(f"Argument '{name}' must be bytes or an array of them, not {describe(value)}.")
    return array


def outside(array: Array, order: int) -> Array:
    """True where a numeric array holds anything but 0..order−1."""
    wrong = np.logical_not((array >= 0) & (array <= np.int64(order - 1)))
    return np.asarray(wrong | (array != np.floor(array)) if array.dtype.kind == "f" else wrong)
