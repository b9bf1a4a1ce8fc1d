"""The work at one parameter set and dimension: screen the codes, and prove the distance of only those that survive."""

import dataclasses
import itertools
from collections.abc import Callable, Iterator

import numpy as np

from ..._algebra.fields import linalg
from ..._codes.classification.ring_or_field import AnyCode, public_code
from ..._search.candidates.evaluation import candidate_image
from ..._search.candidates.screening import screening_of
from ..._search.finding import Finding
from ..._search.plan import SearchPlan, source_of
from ..._spaces.dual_numbers.canonical import Form
from ..._spaces.subspaces import Spanned
from ..._support.lazy import lazy
from ..._support.running.stopping import Stop
from ..proving import Prover
from .parameter_sets import ParameterSet

# Construction X is tried up to this codimension of the subcode.
CODIMENSIONS = 6
# At most this many codes of each small dimension are added to a subcode.
_SMALL_CODES = 24
_SAMPLES_IN_A_SECOND = 30_000
# A family that can be seen in full gets this many times the time of a sample.
_TIME_TO_FINISH = 10
# A dimension is given up after this many proofs that were too costly.
_MOST_REFUSALS = 2
# Codes of a distance are common if this many seconds of screening leave this many.
_GLANCE = 0.03
_SEVERAL = 5


class Trials:
    """The trials at one parameter set.

    Attributes:
        count: The number of codes of a dimension.
        distance: As in `Prover`.
        has_seen_all: Whether the last call of `survivors` went through all of them.
    """

    def __init__(self, parameters: ParameterSet, max_words: float, rng: np.random.Generator) -> None:
        self.space = parameters.space(max_words)
        self.count = source_of(self.space).count
        self.has_seen_all = False
        self._ring = parameters.ring
        self._rng = rng
        self._prover = Prover(max_words)
        self.distance = self._prover.distance

    def survivors(self, k: int, least: Callable[[], int], seconds: float) -> Iterator[Form]:
        """Codes in which screening finds no weight below `least()`. It trials all, if that may fit in the time."""
        self.has_seen_all = False
        self._prover.refusals = 0
        plan = SearchPlan(self.space, {k: 0}, samples=max(1, int(_SAMPLES_IN_A_SECOND * seconds)))
        if not plan.lower_bounds:
            self.has_seen_all = True
            return
        stop = Stop(seconds if plan.sampled else _TIME_TO_FINISH * seconds)

        def gives_up() -> bool:
            return bool(stop) or self._prover.refusals >= _MOST_REFUSALS

        for stretch in plan.stretches(k, int(self._rng.integers(2**62)), 0):
            screening = screening_of(self.space, k, stretch.visits, stop)
            while not gives_up() and (survivor := screening.next_survivor(least() - 1)):
                yield survivor.form
            if gives_up():
                return
        self.has_seen_all = not plan.sampled

    def are_common(self, k: int, least: int) -> bool:
        """Whether a glance finds several codes that may have this distance."""
        return len(list(itertools.islice(self.survivors(k, lambda: least, _GLANCE), _SEVERAL))) == _SEVERAL

    def image(self, form: Form) -> Spanned:
        return candidate_image(form, self.space)

    def finding(self, form: Form, d: int) -> Finding[AnyCode]:
        return Finding(public_code(self._ring, self.space.ambient, form), self.space.gray, d, False)

    @lazy
    def _small_codes(self) -> list[tuple[Form, Spanned]]:
        """The small codes, whose sums with a code are the codes just above it."""
        enumeration = self.space.enumeration
        if enumeration.has_empty_families:  # then even counting the small codes takes long
            return []
        forms: list[Form] = []
        for dimension in range(1, min(CODIMENSIONS, enumeration.width) + 1):
            if enumeration.count(dimension) <= _SMALL_CODES:
                forms += enumeration.forms(dimension)
            else:
                forms += [enumeration.drawn_form(dimension, self._rng) for _ in range(_SMALL_CODES)]
        return [(form, self.image(form)) for form in forms]

    def supercodes(self, image: Spanned) -> Iterator[tuple[Form, Spanned]]:
        """Each small code that makes a new sum with this image, and the image of that sum."""
        seen = set()
        for form, small in self._small_codes:
            both = linalg.eliminate(np.vstack([image.matrix, small.matrix]), image.field).rows
            if len(both) > image.k and both.tobytes() not in seen:
                seen.add(both.tobytes())
                yield form, dataclasses.replace(image, matrix=both)
