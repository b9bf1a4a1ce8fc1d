"""Which points of a checkpoint of format 1 can go on.

That format names no decoder, and knows a user's object only by its description.
"""

import types
from typing import Any

from ..._channels.discrete import ErasureChannel
from ..._decoders.base import space_of
from ..._decoders.composite.stages import TwoStageDecoder
from ..._decoders.format_1 import guaranteed_distance_in_format_1, guaranteed_distance_today
from ..cases import Case
from .fingerprints import globals_read, is_installed, is_ours, is_users, own_members
from .naming import description

# Attributes that say how to use an object. The checkpoint knows the code by its definition.
_PROTOCOL = ("code", "soft", "radius", "parameter_name", "field", "n", "k")


def _reads_no_data(function: types.FunctionType) -> bool:
    if function.__closure__ or function.__defaults__ or function.__kwdefaults__:
        return False
    for value in globals_read(function).values():
        is_named = isinstance(value, type | types.FunctionType | types.BuiltinFunctionType)
        if not (isinstance(value, types.ModuleType) or (is_named and is_installed(value.__module__))):
            return False
    return True


def _is_all_in_its_description(value: Any) -> bool:
    if isinstance(value, types.FunctionType):
        return value.__name__ != "<lambda>" and _reads_no_data(value)
    if is_installed(type(value).__module__) or not hasattr(value, "__dict__"):
        return False
    text = description(value)
    for name, member in (dict(own_members(type(value))) | vars(value)).items():
        if name in _PROTOCOL or name in ("__init__", "__post_init__"):  # what those did is in the attributes
            continue
        function = member.fget if isinstance(member, property) else member
        if isinstance(function, types.FunctionType) and name not in vars(value):
            is_shown = _reads_no_data(function)
        else:
            is_shown = isinstance(member, int | float | str | None) and repr(member) in text
        if not is_shown:
            return False
    return True


class Judge:
    """Judges the points of one checkpoint. The decoder of a code takes a search for d, so it is found only once."""

    def __init__(self) -> None:
        self._distances: dict[str, int | None] = {}

    def reason_to_redo(self, case: Case) -> str | None:
        if case.repeat:
            return "it shared its noise with an equal point"
        for value in (case.channel, case.codec.decoder, case.codec.code):
            if is_users(value) and not _is_all_in_its_description(value):
                return f"the file does not say all that {description(value)} held"
        if not self._has_the_same_decoder(case):
            return f"it may have run with another decoder than {case.codec.decoder_summary}"
        return None

    def _has_the_same_decoder(self, case: Case) -> bool:
        codec, decoder = case.codec, case.codec.hard_decoder
        is_two_stages = isinstance(codec.decoder, TwoStageDecoder)
        if decoder is None or (decoder is codec.decoder and not is_two_stages):
            return True
        if case.label not in self._distances:
            self._distances[case.label] = guaranteed_distance_in_format_1(space_of(codec.code), is_two_stages)
        then, now = self._distances[case.label], guaranteed_distance_today(decoder)
        if then is None:
            return False
        if isinstance(case.channel, ErasureChannel) or not is_ours(case.channel):
            return then == now
        return (then - 1) // 2 == (now - 1) // 2
