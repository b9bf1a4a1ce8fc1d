"""The search for the entries of `catalogue`: codes over F_p + uF_p modulo x^n − 1, with the paper's Gray map."""

import time
import warnings
from collections.abc import Iterator
from typing import cast

from ..._algebra.rings.skew import SkewPolyRing
from ..._catalogue.stored import Stored, catalogue_entries
from ..._codes.classification.listing import count_codes
from ..._search.finding import Finding
from ..._search.searching import search
from ..state import HuntState
from .parameter_sets import ParameterSet

# A code is listed if its distance is at least 3, and at most this far below the table's.
_SLACK = 2
_LEAST_DISTANCE = 3
# The work that one distance may take: about a second.
_MAX_WORDS = 2e10
# For each parameter set and dimension.
_SAMPLES = 100_000
# The most codes with s = 1 that are tried to prove that none is as good as a skew one.
_LONGEST_PROOF = 10**9


def parameter_sets(p: int, length: int) -> Iterator[ParameterSet]:
    """Every ℓ and every s, with s = 1 first. All s with s^n ≠ 1 have the same codes, so one of them is enough."""
    for ell in range(2, p + 1):
        if length % ell == 0:
            n = length // ell
            needless = [s for s in range(2, p) if pow(s, n, p) != 1][1:]
            yield from (ParameterSet(p, 0, n, (1, 0), s, ell) for s in range(1, p) if s not in needless)


def our_entries(state: HuntState) -> list[Stored]:
    return [stored for stored in catalogue_entries(state.codes) if stored.source != "paper"]


def entries_equal_to_table(state: HuntState) -> list[Stored]:
    return [stored for stored in our_entries(state) if stored.start.d == state.known[stored.start[:2]]]


def trial(parameters: ParameterSet, state: HuntState, scale: float = 1) -> None:
    """Search each dimension for a better entry. `scale` multiplies the samples."""
    begun = time.process_time()
    samples = max(1, round(scale * _SAMPLES))
    stage = f"catalogue, {samples} samples"
    length = parameters.n * cast(int, parameters.gray)
    best = {stored.start.k: stored.start.d for stored in our_entries(state) if stored.start.n == length}
    wanted = {}
    for k in range(2, 2 * parameters.n + 1):
        least = best[k] + 1 if k in best else max(_LEAST_DISTANCE, int(state.known[length, k]) - _SLACK)
        if least <= state.upper[length, k] and not state.is_done(stage, parameters.name, k, least):
            wanted[k] = least
    if not wanted:
        return
    S = cast(SkewPolyRing, parameters.ring)
    with warnings.catch_warnings(action="ignore"):  # distances past _MAX_WORDS are passed over
        found = search(
            S,
            parameters.n,
            parameters.gray,
            dimension=wanted,
            min_distance=wanted,
            samples=samples,
            max_words=_MAX_WORDS,
            seed=1,
        )
    if found.interrupted:
        raise KeyboardInterrupt
    for finding in found.values():
        state.add_code(finding, source="search")
    state.add_trial(stage, parameters.name, scale, time.process_time() - begun, wanted)


def _needs_skew(finding: Finding) -> bool | None:
    code = finding.code
    plain = SkewPolyRing(code.ring.p, 1)
    if code.parent == plain:
        return False
    if count_codes(plain, code.n, code.dimension) > _LONGEST_PROOF:
        return None
    with warnings.catch_warnings(record=True, action="always") as unsettled:
        rivals = search(
            plain, code.n, finding.ell, dimension=code.dimension, min_distance=finding.d, samples=_LONGEST_PROOF
        )
    if rivals.interrupted:
        raise KeyboardInterrupt
    if rivals:
        return False
    return None if unsettled else True


def name_of(stored: Stored) -> str:
    """What checkpoints call an entry."""
    return " | ".join(stored.row.cells[name] for name in ("s", "n", "ell", "generator_1", "generator_2"))


def needs_skew(stored: Stored, state: HuntState) -> bool | None:
    """Whether no code with s = 1 of this n and ℓ is as good. None if there are too many to tell."""
    name = name_of(stored)
    if name not in state.needs_skew:
        state.add_answer_on_skew(name, _needs_skew(cast(Finding, stored.finding())))
    return state.needs_skew[name]
