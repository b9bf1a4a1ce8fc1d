"""The problem that one level poses, to an enumeration or to a collision search, and the result of each task."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from ..._kernels.distance.matches import Matches, scratch_for_matches
from ..._support.checks import Array
from .choices import Level


class TooManyWords(Exception):
    """A list of words would pass its limit."""


class WordList(NamedTuple):
    """A request for all the words below a limit, and not just for the lightest."""

    lightest: int  # but for those below this
    most: int  # more than this many, up to scalars, are `TooManyWords`


class LevelProblem(NamedTuple):
    """Which combination of exactly `level.weight` rows is the lightest?"""

    level: Level
    rows: Array  # k × redundancy
    enough: int  # a task may end at the first that weighs no more than this
    offset: Array | None = None  # a row that is added to each; only a collision search takes one
    syndromes: Array | None = None  # one for each row; a combination counts only if that of these is not zero
    word_list: WordList | None = None

    def scratch_for_matches(self) -> Matches:
        """An enumeration may meet a word with both signs."""
        if self.word_list is None:
            return scratch_for_matches(0, 0)
        return scratch_for_matches(2 * self.word_list.most + 1, self.word_list.lightest)


def listed_pairs(matches: Matches) -> Array:
    if matches.found[0] > len(matches.pairs):
        raise TooManyWords
    return matches.pairs[: matches.found[0]]


class LevelResult(NamedTuple):
    # The coefficients of the rows in the lightest combination of one task. For a `WordList`, a matrix of all.
    message: Array | None
    steps: int  # how far the task advances the count from which its method can go on
    work: float  # for the progress bar


# It takes a limit, and answers only with a combination that is lighter.
Task: TypeAlias = Callable[[int], LevelResult]
