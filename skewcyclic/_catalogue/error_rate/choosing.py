"""The choice among the candidates, by their union bounds. It rests on no clock and on no random generator."""

from collections.abc import Iterator

import numpy as np

from ..._codes.constructions.stored_distance import with_stored_distance
from ..._codes.linear import LinearCode, subspace_of
from ..._support.limits import LimitError
from .candidates import all_words, bch_parents, fitted_at_random, skew_parents
from .union_bound import Spectrum, can_count_weights, pairwise_errors_at_work

_MOST_BITS = 1024
# The samples take time in proportion to the square of the characteristic.
_LARGEST_CHARACTERISTIC = 13
# Each parent is fitted so many times. Where the weights are counted exactly, luck can be told, so more are worth it.
_DRAWS, _DRAWS_IF_EXACT = 1, 6
# The information sets for every candidate, and for the best few.
_FIRST_SETS, _FINAL_SETS, _FINALISTS = 40, 400, 5
# In a longer word, samples meet too few of the low-weight words.
_MOST_BITS_TO_SAMPLE = 272
# An earlier candidate may have a larger distance or a decoder. A later one wins only below this share of its bound.
_CLEARLY_BETTER = 0.97


def check_size(order: int, characteristic: int, n: int) -> None:
    if order**n > 2**_MOST_BITS or characteristic > _LARGEST_CHARACTERISTIC:
        raise LimitError(
            f"The criterion 'error rate' serves words of up to {_MOST_BITS:,} bits, and characteristics up to "
            f"{_LARGEST_CHARACTERISTIC}, unlike {n:,} symbols of GF({order}). Leave it out, or use BCH or ReedSolomon."
        )


def _candidates(of_best_distance: LinearCode, draws: int, can_be_judged: bool) -> Iterator[LinearCode]:
    """The candidates. If their weights cannot be judged, only kinds whose weights are near those of a random code."""
    field, n, k = subspace_of(of_best_distance).field, of_best_distance.n, of_best_distance.k
    parents = [*bch_parents(field, n, k), *(skew_parents(field, n, k) if can_be_judged else ())]
    if can_be_judged or of_best_distance.designed_distance > n - k:
        parents.insert(0, of_best_distance)
    yield from (parent.shorten(parent.k - k) for parent in parents if parent.n - parent.k == n - k)
    for parent in [*parents, all_words(field, k)]:
        if (parent.n, parent.k) != (n, k) or field.degree > 1:
            yield from (fitted_at_random(parent, n, k, draw) for draw in range(draws))


def code_of_least_error_rate(of_best_distance: LinearCode) -> LinearCode:
    """A code of the same size and field. That of the largest distance stays, unless another is clearly better."""
    field = subspace_of(of_best_distance).field
    p, digits, message_digits = (
        field.characteristic,
        field.degree * of_best_distance.n,
        field.degree * of_best_distance.k,
    )
    if digits == message_digits:
        return of_best_distance
    pairwise_errors = pairwise_errors_at_work(p, digits, message_digits)
    is_exact = can_count_weights(p, digits, message_digits)
    is_sampled = p**digits <= 2**_MOST_BITS_TO_SAMPLE
    codes = list(_candidates(of_best_distance, _DRAWS_IF_EXACT if is_exact else _DRAWS, is_exact or is_sampled))
    spectra = [Spectrum(code) for code in codes]

    def bound(number: int, information_sets: int) -> float:
        if is_sampled:
            spectra[number].sample(information_sets)
        return float(spectra[number].estimate() @ pairwise_errors)

    first_bounds = np.array([bound(number, _FIRST_SETS) for number in range(len(codes))])
    is_near_the_best = _CLEARLY_BETTER * first_bounds <= first_bounds.min()
    by_merit = np.argsort(np.where(is_near_the_best, 0, first_bounds), kind="stable")
    bounds = {number: bound(number, _FINAL_SETS) for number in sorted(by_merit[:_FINALISTS].tolist())}
    best = codes[next(number for number, value in bounds.items() if _CLEARLY_BETTER * value <= min(bounds.values()))]
    steps = [line for line in best.construction if not line.startswith("Note:")]  # those are on the largest distance
    verdict = f"Of {len(codes)} candidates, none has a clearly lower estimate of the union bound."
    return with_stored_distance(best, best.designed_distance, [*steps, verdict])
