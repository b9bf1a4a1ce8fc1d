"""The work on one batch: screening drops most codes, and the rest get their exact distance."""

from dataclasses import dataclass

from ..._algebra.fields import linalg
from ..._algebra.rings.gray import gray_length, gray_symbols
from ..._spaces.alphabets import FieldAlphabet
from ..._spaces.dual_numbers import canonical
from ..._spaces.subspaces import Spanned
from ..._support.limits import MAX_BYTES
from ..._support.running.stopping import Stop
from ..contest import Contest
from ..plan import Batch
from ..progress import Outcome
from ..space import SearchSpace
from .screening import screening_of
from .sources import Stretch


@dataclass(frozen=True, eq=False)
class _Candidate(Spanned):
    """A Gray image that may soon be dropped. Its row reduction spares galois, which takes longer than its distance."""

    entries_to_a_symbol: int

    @property
    def ell(self) -> int:
        return self.entries_to_a_symbol

    def _reduce(self) -> linalg.Echelon:
        return linalg.eliminate(self.matrix, self.field)


def candidate_image(form: canonical.Form, space: SearchSpace) -> _Candidate:
    field = space.ambient.field
    rows = gray_symbols(canonical.basis(form, space.ambient), space.gray, field)
    return _Candidate(FieldAlphabet(field), space.length, MAX_BYTES, rows, gray_length(space.gray))


def best_in_batch(
    space: SearchSpace, dimension: int, stretch: Stretch[Batch], threshold: int, stop: Stop
) -> Outcome[canonical.Form]:
    screening = screening_of(space, dimension, stretch.visits, stop)
    contest: Contest[canonical.Form] = Contest(threshold, space.max_words, stop)
    while not stop and (survivor := screening.next_survivor(contest.d)):
        form, bound = survivor
        if space.enumeration.accepts(form):
            contest.enter(form, candidate_image(form, space), bound)
    return contest.outcome(dimension, stretch.batches, stretch.codes)
