"""The work on one batch: a short walk drops most codes, and the rest get their exact distance."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._algebra import linalg
from .._algebra.alphabets import FieldAlphabet
from .._algebra.gray import gray_symbols
from .._algebra.polynomials import trim, widen
from .._codes import canonical
from .._codes.subspaces import Spanned
from .._kernels import screening
from .._kernels.lanes import aligned_zeros, padded
from .._kernels.rows import room_for_multiples
from .._kernels.walk import Walker
from .._support.limits import MAX_BYTES, LimitError
from .._support.parallel import Stop
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort
from .batches import Setting

# The walk in one code is this much of `Setting.round_cost`, within limits on its rounds.
_COST_OF_WALK = 2 * 10**6
_FEWEST_ROUNDS = 4
_MOST_ROUNDS = 300
# A code whose distance is over the limit on work gets one part in this many of that limit, before it is passed over.
_LIMIT_TO_PATIENCE = 1000


class Outcome(NamedTuple):
    """What a batch gave: its first code with the best d over the threshold, if there is one."""

    dimension: int
    d: int
    form: canonical.Form | None
    unsettled: int  # no code whose distance was too costly to find has more than this
    visited: int
    complete: bool


@dataclass(frozen=True, eq=False)
class _Candidate(Spanned):
    """A Gray image that may soon be dropped. Its row reduction spares galois, which takes longer than its distance."""

    entries_to_a_symbol: int

    @property
    def ell(self) -> int:
        return self.entries_to_a_symbol

    def _reduce(self) -> linalg.Echelon:
        return linalg.eliminate(self.matrix, self.field)


def _image(form: canonical.Form, setting: Setting) -> _Candidate:
    field = setting.ambient.field
    rows = gray_symbols(canonical.basis(form, setting.ambient), setting.ell, field)
    return _Candidate(FieldAlphabet(field), setting.length, MAX_BYTES, rows, setting.ell)


class Sieve:
    """Goes through the codes of a batch."""

    def __init__(self, setting: Setting, dimension: int, batch: screening.Batch) -> None:
        ambient = setting.ambient
        factors = setting.factors
        lowest_first = np.array([widen(f, factors.degrees.max() + 1)[::-1] for f in factors.polynomials])
        self._setting = screening.Setting(
            ambient.field.kernel,
            ambient.pairs.s,
            ambient.n,
            setting.ell,
            lowest_first,
            factors.degrees,
        )
        # Arrays from an executor may be read-only or strided, and each such kind would be compiled anew.
        exponents = screening.Exponents(*np.array(batch.exponents))
        self._batch = screening.Batch(exponents, np.array(batch.firsts), np.array(batch.counts), batch.is_drawn)
        matrix = aligned_zeros((dimension, padded(setting.length)), ambient.field.dtype)
        self._room = screening.Room(
            polynomials=screening.Polynomials(*np.zeros((len(screening.Polynomials._fields), ambient.n + 1), np.int64)),
            walker=Walker(matrix, room_for_multiples(matrix), aligned_zeros((1, matrix.shape[1]), matrix.dtype)),
            columns=np.arange(setting.length),
            pivots=np.zeros(dimension, np.int64),
        )
        self._rounds = max(_FEWEST_ROUNDS, min(_MOST_ROUNDS, _COST_OF_WALK // setting.round_cost(dimension)))
        self._place = screening.Place(family=0, members_done=0, bound=0)

    def next_survivor(self, threshold: int) -> tuple[canonical.Form, int] | None:
        """The next code that shows no word as light as `threshold`, and an upper bound on its distance."""
        weight, self._place = screening.next_survivor(
            self._setting,
            self._batch,
            self._place,
            threshold,
            self._rounds,
            self._room,
        )
        if weight == 0:
            return None
        found = self._room.polynomials
        return canonical.Form(*(trim(f[::-1]) for f in (found.g, found.w, found.a))), weight


def best_in_batch(setting: Setting, dimension: int, batch: screening.Batch, threshold: int, stop: Stop) -> Outcome:
    sieve = Sieve(setting, dimension, batch)
    effort = Effort(1, setting.max_words, stop, show=False, patience=setting.max_words / _LIMIT_TO_PATIENCE)
    best = None
    unsettled = 0
    while not stop and (survivor := sieve.next_survivor(threshold)):
        form, bound = survivor
        search = DistanceSearch(_image(form, setting))
        try:
            search.run(effort, enough=threshold)
        except LimitError:
            unsettled = max(unsettled, min(bound, search.proof.upper))
        if search.proof.lower == search.proof.upper > threshold:
            best = form
            threshold = search.proof.upper
    return Outcome(dimension, threshold, best, unsettled, int(batch.counts.sum()), complete=not stop)
