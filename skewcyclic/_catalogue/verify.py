"""Proving stored distances anew."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._codes.linear import subspace_of
from .._support.running.parallel import progress, worker_count
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort
from .building import Builder
from .recipes import Recipe
from .single import Claim
from .stored import Stored
from .tables import stored_entries

# Where a theorem proves the distance, this much work still goes into the search for a word that refutes it.
_WORDS_AGAINST_A_THEOREM = 1e9


class Check(NamedTuple):
    claim: Claim
    lightest: int  # the least weight that was met. No word is lighter than the lesser of this and the claim.

    @property
    def is_right(self) -> bool:
        return self.lightest >= self.claim.d


def proved_anew(claims: Sequence[Claim], workers: int | None) -> Iterator[Check]:
    effort = Effort(worker_count(workers), math.inf, show=False)
    with progress("Proofs", len(claims), "codes") as advance:
        for claim in claims:
            search = DistanceSearch(subspace_of(claim.code))
            if claim.by_theorem >= claim.d:
                search.look_for_word(_WORDS_AGAINST_A_THEOREM, claim.d - 1, effort)
            else:
                search.run(effort, enough=claim.d - 1)
            yield Check(claim, search.proof.upper)
            advance(1)


def _fault(entry: Stored | Recipe, builder: Builder) -> str | None:
    """What is wrong with an entry, if the distances that it rests on are right."""
    start, code = entry.start, builder.code_of(entry)
    if (code.n, code.k) != start[:2] or code.designed_distance < start.d:
        return f"it gives a [{code.n}, {code.k}, >={code.designed_distance}] code"
    if start.subcode_k:
        subcode = builder.subcode_of(entry)
        if subcode.k != start.subcode_k or not subcode < code:
            return "its subcode does not fit"
    if isinstance(entry, Recipe) and entry.kind == "construction xx":
        whole, first, second, both = (builder.code_of(Recipe(part)) for part in entry.entries["parts"])
        if not (both <= first < whole and both <= second < whole):
            return "its subcodes do not fit"
        if both.k != first.k + second.k - (first + second).k:
            return "its subcodes meet in another code"
    return None


def stored_claims(q: int) -> list[Claim]:
    """Every distance on which the stored codes of a field rest. It is an error if an entry does not give its code."""
    builder = Builder(q)
    for entry in stored_entries(q):
        if fault := _fault(entry, builder):
            raise RuntimeError(f"The stored {list(entry.start[:3])} code over GF({q}) is wrong: {fault}.")
    return builder.claims
