"""The decoder that a link takes for its code."""

from typing import Any

from .._codes.hamming import Code
from .._decoders.base import space_of
from .._decoders.soft.base import LikelihoodDecoder, component_code_of, longest_time_of
from .._decoders.soft.chase import ChaseDecoder
from .._decoders.soft.near_ml import SoftDecoder
from .._decoders.soft.turbo import TurboDecoder, suits_turbo_decoding
from .._framing.crc import CRC
from .._support.limits import LimitError

# Up to this many bits in a word, the search of `SoftDecoder` alone serves best. For a product code it is the second.
_SHORT_WORD, _SHORT_PRODUCT = 512, 128
# A longer word gets that search only if it takes at most this many nanoseconds.
_LONGEST_FALLBACK = 3e8
# Chase's trials go first unless they can take this many times as long as the search, as with a slow hard decoder.
_SLOW_TRIALS = 20
# Noise may pass with this share of the chance that a frame may be wrong. Less would reject many more right frames.
_SHARE_FOR_NOISE = 0.12
# Without a CRC, one in this many check bits may go to telling noise from frames. The others correct errors.
_CHECKS_TO_A_TEST_BIT = 3


def is_short(code: Code) -> bool:
    """Whether the words that are decoded, which are those of the component of an interleaved code, are short."""
    component = component_code_of(space_of(code))
    most_bits = _SHORT_PRODUCT if suits_turbo_decoding(component) else _SHORT_WORD
    return component.n * component.alphabet.digit_count <= most_bits


def tests_of(code: Code, crc: CRC | None, min_confidence: float | None) -> dict[str, Any]:
    """The arguments with which a `SoftDecoder` of this code takes the place of a plain check."""
    component = component_code_of(space_of(code))
    test_bits = crc.width if crc else component.redundancy * component.field.degree // _CHECKS_TO_A_TEST_BIT
    as_a_plain_check = 0.5 ** min(test_bits, 64)
    if min_confidence is None:
        return {"false_alarm": as_a_plain_check} if crc else {}
    wanted = float(f"{(1 - min_confidence) * _SHARE_FOR_NOISE:.6g}")
    return {"min_confidence": min_confidence, "false_alarm": max(wanted, as_a_plain_check)}


def suitable_decoder(code: Code, tests: dict[str, Any]) -> LikelihoodDecoder:
    """`SoftDecoder` for a short code. For a long one that is no product, the far faster hard decoder goes first."""
    if is_short(code):
        return SoftDecoder(code, **tests)
    if suits_turbo_decoding(space_of(code)):
        return TurboDecoder(code)
    try:
        search = SoftDecoder(code, **tests)
    except LimitError:
        return ChaseDecoder(code)
    try:
        trials = ChaseDecoder(code)
    except LimitError:  # the code has no hard decoder
        return search
    if longest_time_of(trials) > _SLOW_TRIALS * longest_time_of(search):
        return search
    return trials if longest_time_of(search) > _LONGEST_FALLBACK else ChaseDecoder(code, fallback=search)
