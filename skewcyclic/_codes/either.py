"""For the calls that take either kind of ring. Within them, the code of a over the field is the code of u·a over R."""

from typing import TypeAlias

from .._algebra.alphabets import FieldAlphabet
from .._algebra.common import arithmetic_of
from .._algebra.modulus import Ambient
from .._algebra.ore import OrePolyRing
from .._algebra.scalars import read_unit
from .._algebra.skew import SkewPolyRing
from .._support import checks
from .._support.limits import MAX_BYTES, MAX_LENGTH
from .canonical import Form
from .cyclic import CyclicCode
from .linear import linear_code
from .skew_cyclic import SkewCyclicCode, code_of_form
from .subspaces import Cyclic

AnyRing: TypeAlias = SkewPolyRing | OrePolyRing
AnyCode: TypeAlias = SkewCyclicCode | CyclicCode


def read_ambient(S: object, n: object, constant: object) -> Ambient:
    """From a user's arguments."""
    if not isinstance(S, SkewPolyRing | OrePolyRing):
        raise TypeError(
            f"Argument 'S' must be of the type SkewPolyRing or OrePolyRing, not {checks.describe(S)}. "
            "It comes first, as in SkewPolyRing(3, s=-1)."
        )
    pairs = arithmetic_of(S)
    length = checks.integer(n, "n", 1, MAX_LENGTH)
    return Ambient.of_length(pairs, length, read_unit(pairs.field, constant, "constant", isinstance(S, SkewPolyRing)))


def public_code(S: AnyRing, ambient: Ambient, form: Form) -> AnyCode:
    """That of a form that is known to be canonical."""
    if isinstance(S, SkewPolyRing):
        return code_of_form(S, ambient, form)
    return linear_code(Cyclic(FieldAlphabet(ambient.field), ambient.n, MAX_BYTES, ambient.modulus, form.a), CyclicCode)
