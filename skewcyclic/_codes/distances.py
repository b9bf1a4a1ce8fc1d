"""The searches behind a code's questions on its distance."""

from .._algebra.description import Description
from .._support.files import PathLike
from .._support.running.parallel import check_executor
from .._weights.checkpoints import run_parts_with_checkpoint, run_with_checkpoint
from .._weights.distance import DistanceSearch
from .._weights.effort import Effort
from .._weights.least_weight import LeastWeight
from .constructions.origin import KnownDistance


def search_outside(code: Description, subcode: Description | None) -> DistanceSearch:
    """For the words of a code that are not in a smaller one. Over R it works on the simplex images."""
    left_out = subcode.simplex_image if subcode is not None and subcode.dimension else None
    return DistanceSearch(code.simplex_image, subcode=left_out, tries_clusters=True)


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
