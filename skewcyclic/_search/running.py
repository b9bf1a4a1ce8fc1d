"""Running a search of any kind of code: its batches, its checkpoint and its progress bar."""

import abc
import functools
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Generic, Protocol

from .._support.alerts import warn
from .._support.running.experiment import Experiment
from .._support.running.parallel import progress, take_turns
from .finding import Finding
from .findings import SearchResults
from .progress import Best, Outcome, Progress


class Plan(Protocol):
    """What a running search needs of its plan. `SearchPlan` is one."""

    @property
    def lower_bounds(self) -> Mapping[int, int]: ...

    @property
    def sampled(self) -> Sequence[int]: ...

    @property
    def length(self) -> int: ...

    @property
    def max_words(self) -> float: ...

    def visits(self, dimension: int) -> int | None: ...


class CodeSearch(abc.ABC, Generic[Best]):
    """Runs the batches of a plan, and keeps the `Progress` of each dimension in the state of the experiment."""

    def __init__(self, plan: Plan, experiment: Experiment) -> None:
        self._plan = plan
        self.experiment = experiment

    @abc.abstractmethod
    def _tasks(self, dimension: int) -> Iterator[Callable[[], Outcome[Best]]]:
        """The batches that are still to do."""

    @abc.abstractmethod
    def _generator_texts(self, best: Best) -> tuple[str, ...]:
        """What a checkpoint keeps of a code."""

    @abc.abstractmethod
    def _finding(self, dimension: int) -> Finding[Any]: ...

    def run(self) -> SearchResults[Any]:
        self._resume()
        # The easy dimensions at both ends go first, and all take turns, so that a timeout leaves something for each.
        dimensions = sorted(self._plan.lower_bounds, key=lambda k: min(k, self._plan.length - k))
        with progress("Search", self._visits_left(), "codes") as advance:
            tasks = take_turns(map(self._tasks, dimensions))
            self.experiment.run(tasks, functools.partial(self._fold, advance), self._plan.length)
        findings = [self._finding(k) for k in self._plan.lower_bounds if self.progress(k).generators]
        return SearchResults(findings, interrupted=self.experiment.interrupted)

    def progress(self, dimension: int) -> Progress:
        stored = self.experiment.state.get(str(dimension))
        return Progress(d=self._plan.lower_bounds[dimension]) if stored is None else Progress.from_stored(stored)

    def is_settled(self, dimension: int) -> bool:
        """Whether it is proved that no code exceeds the finding, or the lower bound if there is none."""
        done = self.progress(dimension)
        has_seen_all = dimension not in self._plan.sampled and done.visited == self._plan.visits(dimension)
        return has_seen_all and done.unsettled <= done.d

    def without_finding(self) -> list[int]:
        """The dimensions in which every code that may exceed the lower bound was passed over."""
        progresses = {k: self.progress(k) for k in self._plan.lower_bounds if str(k) in self.experiment.state}
        return [dimension for dimension, done in progresses.items() if not done.generators and done.unsettled > done.d]

    def cut_short(self) -> list[int]:
        """The dimensions with no finding whose codes were not all tried."""
        progresses = {dimension: self.progress(dimension) for dimension in self._plan.lower_bounds}
        return [k for k, done in progresses.items() if not done.generators and done.visited != self._plan.visits(k)]

    def sampled_in_vain(self) -> list[int]:
        """The dimensions with no finding whose samples were all tried, where that needs a warning."""
        return []

    def _resume(self) -> None:
        """Go back to the codes that a checkpoint passed over, if 'max_words' has risen."""
        state = self.experiment.state
        redone = []
        for key, fields in state.items():
            if self.experiment.stored_format == 1:
                done = Progress.from_format_1(fields)
                if done.passed_over:
                    redone.append(int(key))
            else:
                done = Progress.from_stored(fields)
            state[key] = done.rewound(self._plan.max_words)._asdict()
        if redone:
            warn(
                f"The checkpoint passed over codes in the dimensions {sorted(redone)}, and its format 1 does not say "
                "which, or under what 'max_words'. Its findings are kept, and those dimensions are searched again."
            )

    def _visits_left(self) -> int | None:
        left = 0
        for dimension in self._plan.lower_bounds:
            visits = self._plan.visits(dimension)
            if visits is None:
                return None
            left += visits - self.progress(dimension).visited
        return left

    def _fold(self, advance: Callable[[float], object], outcome: Outcome[Best]) -> None:
        done = self.progress(outcome.dimension)
        threshold = done.threshold(done.batches)
        if outcome.best is not None and outcome.d > threshold:
            done = done._replace(d=outcome.d, generators=self._generator_texts(outcome.best), found_in=done.batches)
        if outcome.complete:
            if outcome.unsettled > threshold:
                done = done.with_passed_over(outcome.unsettled, self._plan.max_words)
            done = done._replace(batches=done.batches + outcome.batches, visited=done.visited + outcome.visited)
        else:  # the clock of another host may be ahead, and no later batch may count before this one
            self.experiment.stop.now()
        self.experiment.state[str(outcome.dimension)] = done._asdict()
        advance(outcome.visited)
