"""Text that stands for a code, a decoder or a channel in results and checkpoints. A change needs a new format."""

import hashlib
import re
from collections.abc import Iterator

import galois
import numpy as np

from ..._codes.cyclic import CyclicCode, as_in_format_1
from ..._support.pickling import Defined, definition_of
from ..._support.released_paths import with_released_names
from ..._support.running.parallel import slices
from .fingerprints import given_name

_DIGITS_OF_A_DIGEST = 12
_BYTES_AT_ONCE = 2**20
# A longer list holds coefficients, and no matrix.
_ITEMS_OF_A_DEFINITION = range(1, 32)


def description(value: object) -> str:
    """Text that is the same for the same object in another process. It need not tell two objects apart."""
    if name := given_name(value):
        return name
    if repr(value) != object.__repr__(value):
        return with_released_names(re.sub(r" at 0x[0-9a-fA-F]+", "", repr(value)))
    settings = [
        f"{name}={item!r}"
        for name, item in getattr(value, "__dict__", {}).items()
        if isinstance(item, int | float | str) and not name.startswith("_")
    ]
    return f"{type(value).__name__}({', '.join(settings)})"


def kind_name(value: object) -> str:
    """The name of an object's class. Labels and checkpoints know a `CyclicCode` as the `LinearCode` that it is."""
    return "LinearCode" if type(value) is CyclicCode else type(value).__name__


def _in_plain_values(value: object) -> object:
    if isinstance(value, Defined):
        definition = as_in_format_1(value) if isinstance(value, CyclicCode) else definition_of(value)
        return kind_name(value), *map(_in_plain_values, definition)
    if isinstance(value, galois.BCH | galois.ReedSolomon):
        polynomials = value.generator_poly.coeffs.tolist(), int(value.field.irreducible_poly)
        return type(value).__name__, value.n, value.k, value.d, value.is_systematic, polynomials
    return value.tolist() if isinstance(value, np.ndarray) else value


def _repr_in_parts(value: object) -> Iterator[str]:
    """`repr(value)` in short texts. That of a large matrix would take seconds in one go, and four times its memory."""
    if type(value) is bytes and len(value) > _BYTES_AT_ONCE:
        # Python chooses the quotes by the whole content. The other quote at the end of a part forces the same choice.
        quote, other = ('"', b"'") if b"'" in value and b'"' not in value else ("'", b'"')
        yield f"b{quote}"
        for part in slices(len(value), 1, _BYTES_AT_ONCE):
            yield repr(value[part] + other)[2:-2]
        yield quote
    elif isinstance(value, tuple | list) and type(value) in (tuple, list) and len(value) in _ITEMS_OF_A_DEFINITION:
        opener, closer = "()" if type(value) is tuple else "[]"
        for index, item in enumerate(value):
            yield ", " if index else opener
            yield from _repr_in_parts(item)
        yield ",)" if type(value) is tuple and len(value) == 1 else closer
    else:
        yield repr(value)


def digest(*values: object) -> str:
    """A short hash of their definitions, or of the description of one that has none."""
    parts = [
        _in_plain_values(value) if isinstance(value, Defined | galois.BCH | galois.ReedSolomon) else description(value)
        for value in values
    ]
    hasher = hashlib.sha256()
    for text in _repr_in_parts(parts):
        hasher.update(text.encode())
    return hasher.hexdigest()[:_DIGITS_OF_A_DIGEST]
