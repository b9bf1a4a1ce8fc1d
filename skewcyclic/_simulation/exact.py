"""Exact error rates on channels whose symbol errors are independent. All terms are positive, so nothing cancels."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias, TypeGuard, cast, overload

import numpy as np

from .._channels.discrete import SymmetricChannel, at_least_one
from .._channels.gaussian import GaussianChannel, modem_of, warn_of_crowded_default
from .._channels.psk import PSKChannel
from .._channels.symmetry import symbol_errors
from .._codes.decoding import decoder_choice
from .._codes.hamming import Code
from .._codes.metric import MetricCode
from .._decoders.base import HardDecoder, guarantee_of, space_of
from .._decoders.composite.inherited import Interleaved
from .._decoders.corrector import Corrector
from .._decoders.costs import SMALL_TABLE
from .._decoders.distance_estimate import estimate_distance
from .._decoders.information_sets.corrector import InformationSetCorrector
from .._decoders.information_sets.decoder import InformationSetDecoder, sure_radius
from .._decoders.tables.leaders import largest_radius
from .._decoders.tables.table import SyndromeDecoder
from .._support import checks
from .._support.checks import Array
from .._support.limits import LimitError
from .._support.naming import public
from .._weights.bounds import sphere_sizes

Probability: TypeAlias = float | SymmetricChannel
HardChannel: TypeAlias = Probability | GaussianChannel | PSKChannel


def _mean_at(shares: Sequence[float], chance: float) -> float:
    """Σ shares[w]·C(n, w)·chance^w·(1 − chance)^(n − w). Each term goes through its logarithm, so none overflows."""
    n = len(shares) - 1
    if chance == 0:
        return float(shares[0])
    if chance == 1:
        return float(shares[n])
    log_hit = math.log(chance)
    log_miss = math.log1p(-chance)
    terms = []
    for w, share in enumerate(shares):
        if share:
            log_patterns = math.log(share) + math.lgamma(n + 1) - math.lgamma(w + 1) - math.lgamma(n - w + 1)
            terms.append(math.exp(log_patterns + w * log_hit + (n - w) * log_miss))
    return min(1.0, math.fsum(terms))


def _is_several(value: object) -> TypeGuard[Iterable[Any]]:
    return isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) != 0


def mean_over_weights(shares: Sequence[float], probability: Probability | Iterable[Probability]) -> float | Array:
    """The mean of shares[w] over the number w of errors, for one probability or channel, or an array for several."""
    if isinstance(probability, SymmetricChannel):
        return _mean_at(shares, probability.probability)
    if _is_several(probability):
        return np.array([mean_over_weights(shares, item) for item in probability])
    return _mean_at(shares, checks.real(probability, "probability", 0, 1))


def _table_like(decoder: InformationSetDecoder) -> SyndromeDecoder:
    """A table with the decoder's rate. Both correct one lightest error in each coset that has one within the radius."""
    try:
        return SyndromeDecoder(decoder.code, decoder.radius)
    except LimitError:
        raise LimitError(
            f"Past t = {sure_radius(decoder)}, an exact rate needs the table of radius {decoder.radius}, which is "
            "over the limit on memory. Use sample_by_weight(), or a radius of t or less."
        ) from None


def _rate_of_components(corrector: Corrector, probability: Probability | Iterable[Probability]) -> float | Array:
    """An interleaved frame is right if each of its words is, and their errors are independent."""
    words = 1
    while not corrector.is_bounded:
        if isinstance(corrector, Interleaved):
            words *= corrector.depth
            corrector = corrector.inner
        elif isinstance(corrector, InformationSetCorrector) and corrector.sole_helper:
            corrector = corrector.sole_helper
        elif isinstance(corrector, InformationSetCorrector):
            raise ValueError(
                f"There is no exact rate for an interleaved code with radius={corrector.radius}, since a frame is "
                "decoded word by word and also as a whole. Use code.decoder, or sample_by_weight()."
            )
        else:
            raise ValueError(
                "An exact rate needs interleave() as the last step that makes the code. Use sample_by_weight()."
            )
    shares = [float(weight > corrector.radius) for weight in range(corrector.code.n + 1)]
    rates = mean_over_weights(shares, probability)
    if isinstance(rates, float):
        return at_least_one(rates, words)
    return np.asarray(np.vectorize(at_least_one, [float])(rates, words))


def _symbol_error_chance(decoder: HardDecoder, channel: GaussianChannel | PSKChannel) -> float:
    code = space_of(decoder.code)
    if code.dimension == 0 and channel.rate is None:
        raise ValueError("The zero code sends no information, so it has no Eb/N0. Give the channel a rate.")
    warn_of_crowded_default([channel], code.alphabet.order)
    tuned = channel.for_rate(code.dimension / code.ambient_dimension)
    errors = symbol_errors(modem_of(tuned, code.alphabet.order, code.n))
    if errors is None:
        raise ValueError(
            f"The hard decisions of {channel} are no symmetric channel for this code: their errors depend on the "
            "symbols that are sent, or on each other. Use simulate()."
        )
    is_past_t = isinstance(decoder, SyndromeDecoder | InformationSetDecoder) and _corrects_past_t(decoder)
    if is_past_t and not errors.are_uniform:
        raise ValueError(
            f"On {channel} some wrong symbols are likelier than others, and past t this decoder corrects only some of "
            "them. Use a radius of t or less, or simulate()."
        )
    return errors.chance


def check_hamming_weights_tell(subject: object, call: str) -> None:
    """Refuse a code or a decoder for which errors of one Hamming weight are not all alike."""
    code = getattr(subject, "code", subject)
    if isinstance(code, MetricCode) or (isinstance(code, Code) and space_of(code).alphabet.mixing):
        raise TypeError(
            f"{call}() needs a code in the Hamming metric with one alphabet, unlike {code!r}. Use simulate()."
        )


def _corrects_past_t(decoder: SyndromeDecoder | InformationSetDecoder) -> bool:
    if isinstance(decoder, SyndromeDecoder):
        return any(decoder.coset_weights[sure_radius(decoder) + 1 :])
    return decoder.radius > sure_radius(decoder)


def _symbol_error_chances(decoder: HardDecoder, given: Any) -> Probability | list[Probability]:
    """The given channels, with a probability in place of each Gaussian one."""
    if isinstance(given, GaussianChannel | PSKChannel):
        return _symbol_error_chance(decoder, given)
    if _is_several(given):
        return [cast(Probability, _symbol_error_chances(decoder, item)) for item in given]
    return cast(Probability, given)


@overload
def exact_fer(decoder: Code | HardDecoder, probability: HardChannel) -> float: ...
@overload
def exact_fer(decoder: Code | HardDecoder, probability: Iterable[HardChannel]) -> Array: ...
@public
def exact_fer(decoder: Code | HardDecoder, probability: HardChannel | Iterable[HardChannel]) -> float | Array:
    """The exact frame error rate on the symmetric channel, or on a Gaussian channel whose hard decisions act like it.

    Those decisions must be wrong independently, with one chance for every symbol. That holds for any code on BPSK, on
    QPSK without fading, and on any PSK whose labels each lie within a symbol. It does not hold on 16-QAM.

    Args:
        decoder: One of our hard decoders, or a code for its own. Up to t a decoder corrects exactly
            the errors within its radius. Past t it corrects one error in each coset, and a table counts those.
        probability: A symbol error probability, a `SymmetricChannel`, a `GaussianChannel` or a `PSKChannel`; or
            several for an array of rates. A soft channel counts with its hard decisions.

    Returns:
        A float, or an array for several probabilities.

    Raises:
        TypeError: For a soft decoder, or one of your own. `sample_by_weight` takes any hard one.
        ValueError: For an interleaved code whose words are not decoded each on its own, and for a Gaussian
            channel that has no exact rate with this decoder.
        LimitError: If the radius is past t, and its table does not fit in memory.

    Examples:
        >>> image = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1")).gray_image(2)
        >>> print(f"{sc.exact_fer(image, 1e-9):.6e}")
        1.200000e-16
        >>> rs = sc.design_code(sc.OrePolyRing(256, 0), 255, 17)
        >>> print(f"{sc.exact_fer(rs, sc.GaussianChannel(8, 'bpsk')):.2e}")
        1.33e-08
    """
    check_hamming_weights_tell(decoder, "exact_fer")
    if isinstance(decoder, Code):
        decoder = decoder_choice(decoder).decoder_with_warning()
    if not isinstance(decoder, HardDecoder):
        raise TypeError(
            f"Argument 'decoder' must be one of our codes or hard decoders, not {checks.describe(decoder)}. "
            "For any other, use sample_by_weight()."
        )
    chances = _symbol_error_chances(decoder, probability)
    if not (corrector := guarantee_of(decoder).corrector).is_bounded:
        return _rate_of_components(corrector, chances)
    code = space_of(decoder.code)
    if isinstance(decoder, InformationSetDecoder) and decoder.radius > sure_radius(decoder):
        decoder = _table_like(decoder)
    # The share of the errors of each weight that it does not correct. Past these weights that is 1.
    if isinstance(decoder, SyndromeDecoder):
        leaders = filter(None, decoder.coset_weights)
        sizes = sphere_sizes(code.n, code.alphabet.order)
        shares = [(size - count) / size for count, size in zip(leaders, sizes, strict=False)]
    else:
        shares = [0.0] * (decoder.radius + 1)
    return mean_over_weights(shares + [1.0] * (code.n + 1 - len(shares)), chances)


def exact_rate_at_hand(decoder: HardDecoder, channel: object, has_its_tables: bool) -> float | None:
    """`exact_fer`, if there is one that takes no search for t, and no large table that the decoder has not built."""
    if type(channel) not in (SymmetricChannel, GaussianChannel, PSKChannel):
        return None
    code, corrector = space_of(decoder.code), guarantee_of(decoder).corrector
    if isinstance(decoder, InformationSetDecoder) and corrector.sure_radius is None:
        bounds = estimate_distance(code)
        if not bounds.settle_t or decoder.radius > max(bounds.least_t, largest_radius(code, SMALL_TABLE)):
            return None
    lacks_its_table = isinstance(decoder, SyndromeDecoder) and not has_its_tables
    if lacks_its_table and corrector.radius > largest_radius(code, SMALL_TABLE):
        return None
    try:
        return exact_fer(decoder, cast(HardChannel, channel))
    except (TypeError, ValueError):  # each says why there is no exact rate
        return None


@overload
def undetected_error_probability(code: Code, probability: Probability) -> float: ...
@overload
def undetected_error_probability(code: Code, probability: Iterable[Probability]) -> Array: ...
@public
def undetected_error_probability(code: Code, probability: Probability | Iterable[Probability]) -> float | Array:
    """The exact chance that the symmetric channel turns a codeword into another, so that `detect` misses it.

    Args:
        code: Any of our codes.
        probability: As in `exact_fer`.

    Returns:
        A float, or an array for several probabilities.

    Raises:
        LimitError: If the weight distribution, which it needs, would take days.

    Examples:
        >>> golay = sc.CyclicCode(11, sc.OrePolyRing(3)("x^5 + x^4 + 2x^3 + x^2 + 2"))
        >>> print(f"{sc.undetected_error_probability(golay, 0.01):.2e}")
        3.90e-10
    """
    checks.instance(code, "code", Code, " For a code of galois, use LinearCode(code).")  # type: ignore[type-abstract]
    check_hamming_weights_tell(code, "undetected_error_probability")
    sizes = sphere_sizes(code.n, space_of(code).alphabet.order)
    shares = [count / size for count, size in zip(code.weight_distribution(), sizes, strict=True)]
    return mean_over_weights([0.0, *shares[1:]], probability)
