"""Exact error rates on the symmetric channel. Every sum has positive terms only, so nothing cancels."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .._codes.base import Code, default_decoder
from .._decoders.base import HardDecoder, description_of
from .._decoders.information_set import InformationSetDecoder, sure_radius
from .._decoders.syndrome import SyndromeDecoder
from .._support import checks
from .._support.limits import LimitError
from .._weights.bounds import sphere_sizes
from .channels import SymmetricChannel


def mean_over_weights(shares: Sequence[float], probability: Any) -> Any:
    """The mean of shares[w] over the number w of errors, for one probability or channel, or an array for several."""
    if (
        isinstance(probability, Iterable)
        and not isinstance(probability, str)
        and getattr(probability, "ndim", None) != 0
    ):
        return np.array([mean_over_weights(shares, item) for item in probability])
    if isinstance(probability, SymmetricChannel):
        probability = probability.probability
    chance, n = checks.real(probability, "probability", 0, 1), len(shares) - 1
    if chance in (0, 1):
        return float(shares[n * int(chance)])
    hit, miss = math.log(chance), math.log1p(-chance)
    return min(
        1.0,
        math.fsum(
            math.exp(
                math.log(share)
                + math.lgamma(n + 1)
                - math.lgamma(w + 1)
                - math.lgamma(n - w + 1)
                + w * hit
                + (n - w) * miss
            )
            for w, share in enumerate(shares)
            if share
        ),
    )


def _table_like(decoder: InformationSetDecoder) -> SyndromeDecoder:
    """Both correct one lightest error in each coset that has one within the radius, so they have one rate."""
    try:
        return SyndromeDecoder(decoder.code, decoder.radius)
    except LimitError:
        raise LimitError(
            f"Past t = {sure_radius(decoder)}, an exact rate needs the table of radius {decoder.radius}, which is "
            "over the limit on memory. Use sample_by_weight(), or a radius of t or less."
        ) from None


def exact_fer(decoder: Any, probability: Any) -> Any:
    """The exact frame error rate on the symmetric channel.

    Args:
        decoder: One of our hard decoders, or a code for its own. Up to t a decoder corrects exactly
            the errors within its radius. Past t it corrects one error in each coset, and a table counts those.
        probability: A symbol error probability or a `SymmetricChannel`, or several for an array of rates.

    Examples:
        >>> image = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1")).gray_image(2)
        >>> print(f"{sc.exact_fer(image, 1e-9):.6e}")
        1.200000e-16
    """
    decoder = default_decoder(decoder).for_results() if isinstance(decoder, Code) else decoder
    if not isinstance(decoder, HardDecoder):
        raise TypeError(
            f"Argument 'decoder' must be one of our codes or hard decoders, not {checks.describe(decoder)}. "
            "For any other, use sample_by_weight()."
        )
    n, q = decoder.code.n, description_of(decoder.code).alphabet.order
    if isinstance(decoder, InformationSetDecoder) and decoder.radius > sure_radius(decoder):
        decoder = _table_like(decoder)
    if isinstance(decoder, SyndromeDecoder):
        leaders = filter(None, decoder.coset_weights)
        shares = [(size - count) / size for count, size in zip(leaders, sphere_sizes(n, q), strict=False)]
    else:
        shares = [0.0] * (decoder.radius + 1)
    return mean_over_weights(shares + [1.0] * (n + 1 - len(shares)), probability)


def undetected_error_probability(code: Code, probability: Any) -> Any:
    """The exact chance that the symmetric channel turns a codeword into another, so that `detect` misses it.

    It needs the weight distribution. `probability` is as in `exact_fer`.
    """
    checks.instance(code, "code", Code, " For a code of galois, use LinearCode(code.G).")  # type: ignore[type-abstract]
    sizes = sphere_sizes(code.n, description_of(code).alphabet.order)
    shares = [count / size for count, size in zip(code.weight_distribution(), sizes, strict=True)]
    return mean_over_weights([0.0, *shares[1:]], probability)
