"""The searches behind a code's questions on its distance."""

import math
from collections.abc import Callable, Iterator
from typing import TypeAlias, TypeVar

from .._algebra.fields.field import Field, Scalars
from .._algebra.polynomials.arithmetic import trim
from .._spaces.base import CodeSpace
from .._spaces.reductions import weight_reduction
from .._spaces.subspaces import Cyclic
from .._support.checks import Array
from .._support.files import PathLike
from .._support.limits import LimitError
from .._support.running.parallel import check_executor
from .._support.running.stopping import Stop, run_until
from .._weights.checkpoints import run_parts_with_checkpoint, run_with_checkpoint
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort
from .._weights.least_weight import LeastWeight
from .constructions.origin import KnownDistance

Search = TypeVar("Search")
# A quick function that tells what is known of a distance just now, with words of the code itself.
Reading: TypeAlias = Callable[[], KnownDistance]


def search_if_it_fits(make: Callable[[], Search], effort: Effort, checkpoint: PathLike | None) -> Search | None:
    """A search, or None if its matrices are over the limit and the call can do with the bounds that it has."""
    try:
        return make()
    except LimitError:
        if checkpoint is not None or effort.stop.seconds_left == math.inf:
            raise
        return None


def search_outside(code: CodeSpace, subcode: CodeSpace | None) -> DistanceSearch:
    """The search for the words of a code that are not in a smaller one. Over R it works on the simplex images."""
    left_out = weight_reduction(subcode).code if subcode is not None and subcode.dimension else None
    return DistanceSearch(weight_reduction(code).code, subcode=left_out, tries_clusters=True)


def add_known(search: DistanceSearch, known: KnownDistance) -> None:
    for word in known.words:
        search.proof.add_word(word)
    search.proof.add_bound(known.lower)


def run_search(search: DistanceSearch | LeastWeight, effort: Effort, checkpoint: PathLike | None) -> None:
    check_executor(effort.executor)
    with effort.stopping_at_the_end():
        if checkpoint is None:
            search.run(effort)
        elif isinstance(search, LeastWeight):
            run_parts_with_checkpoint(search, effort, checkpoint)
        else:
            run_with_checkpoint(search, effort, checkpoint)


def words_outside(subcode: CodeSpace, words: list[Array]) -> list[Array]:
    """The given words that do not lie in the subcode."""
    if subcode.dimension == 0:
        return words
    if isinstance(subcode, Cyclic):  # a division takes less time than building its encoder
        return [word for word in words if not subcode.ideal.polys.divides(subcode.g, trim(word))]
    return [word for word in words if (subcode.encode(subcode.messages(word[None])) != word).any()]


def known_in_time(readings: Iterator[Reading], stop: Stop, scalars: Scalars, n: int) -> KnownDistance:
    """What is known of a distance when the work on a code of length n ends, or is abandoned at `stop`.

    Args:
        readings: It does the work, from the cheapest on, and yields a `Reading` before each long part.
    """
    so_far: list[Reading] = []

    def work() -> None:
        for reading in readings:
            so_far.append(reading)

    if isinstance(scalars, Field):
        _ = scalars.galois  # the caller will need it for a word, and making it must not come on top of the timeout
    run_until(stop, work, n)
    latest_first = [read() for read in so_far[::-1]]
    lower = max((known.lower for known in latest_first), default=1)
    return KnownDistance(lower, [word for known in latest_first for word in known.words])
