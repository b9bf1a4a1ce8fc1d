"""How far the search of one dimension is, and what it must do again when it may spend more on a distance."""

from typing import Any, Generic, NamedTuple, Self, TypeVar

# What stands for a code while a search runs.
Best = TypeVar("Best")


class Outcome(NamedTuple, Generic[Best]):
    """What a batch gave: its first code with the best d over the threshold, if there is one."""

    dimension: int
    d: int
    best: Best | None
    unsettled: int  # no code whose distance was too costly to find has more than this
    batches: int
    visited: int
    complete: bool


class PassedOver(NamedTuple):
    """A batch with a code whose distance was too costly to find."""

    batch: int
    visited: int  # the codes before that batch
    bound: int  # the distance is at most this
    max_words: float  # the limit that it was over


class Progress(NamedTuple):
    """A checkpoint stores these fields. The finding is the first code, in the order of the batches, with the best d."""

    batches: int = 0
    visited: int = 0
    d: int = 0
    generators: tuple[str, ...] = ()
    found_in: int = -1  # the batch of the finding
    passed_over: tuple[PassedOver, ...] = ()

    @classmethod
    def from_stored(cls, fields: dict[str, Any]) -> Self:
        done = cls(**fields)
        return done._replace(passed_over=tuple(PassedOver(*entry) for entry in done.passed_over))

    @classmethod
    def from_format_1(cls, fields: dict[str, Any]) -> Self:
        """Format 1 has the bound of the codes that were passed over, but neither their batches nor the limit."""
        done = cls(fields["batches"], fields["visited"], fields["d"], fields["generators"])
        if done.generators:
            done = done._replace(found_in=done.batches - 1)
        if fields["unsettled"] > done.d:
            done = done._replace(passed_over=(PassedOver(0, 0, fields["unsettled"], -1),))
        return done

    @property
    def unsettled(self) -> int:
        """No code that was passed over has a larger distance."""
        return max((entry.bound for entry in self.passed_over), default=0)

    def threshold(self, batch: int) -> int:
        """The distance that a code of this batch must exceed to become the finding."""
        return self.d - 1 if batch <= self.found_in else self.d

    def with_passed_over(self, bound: int, max_words: float) -> Self:
        """Note a code of the next batch, unless an earlier note will bring the search back before it anyway."""
        if any(entry.bound >= bound and entry.max_words <= max_words for entry in self.passed_over):
            return self
        return self._replace(passed_over=(*self.passed_over, PassedOver(self.batches, self.visited, bound, max_words)))

    def rewound(self, max_words: float) -> Self:
        """Back at the first code that could be the finding and was over a lower limit. The finding is kept."""
        for index, entry in enumerate(self.passed_over):
            if entry.max_words < max_words and entry.bound > self.threshold(entry.batch):
                return self._replace(batches=entry.batch, visited=entry.visited, passed_over=self.passed_over[:index])
        return self
