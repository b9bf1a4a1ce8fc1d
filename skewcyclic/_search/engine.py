"""The search for the best Gray image of each dimension."""

import functools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor

from .._algebra.common import arithmetic_of, wrap_polynomial
from .._algebra.gray import check_ell
from .._algebra.modulus import Ambient
from .._algebra.skew import SkewPolyRing, check_ring
from .._codes.skew_cyclic import SkewCyclicCode
from .._support import checks
from .._support.alerts import warn
from .._support.checks import Seed
from .._support.experiment import Experiment
from .._support.files import PathLike
from .._support.limits import MAX_BYTES, MAX_LENGTH, LimitError, check_bytes, rounded
from .._support.parallel import progress, take_turns
from .._weights.costs import WORDS_PER_SECOND
from .batches import Setting
from .findings import AMONG, Finding, SearchResults
from .judging import Outcome, best_in_batch
from .plan import FEASIBLE, Plan
from .progress import Progress

# Unless the user says otherwise, one distance may take one part in this many of the timeout, within these limits.
_TIMEOUT_TO_A_DISTANCE = 20
_FEWEST_WORDS = 1e9
_MOST_WORDS = 1e12
_MOST_SAMPLES = 2**62


class Search:
    """Runs the batches of a plan, and keeps the `Progress` of each dimension in the state of the experiment."""

    def __init__(self, S: SkewPolyRing, plan: Plan, experiment: Experiment) -> None:
        self._ring = S
        self._plan = plan
        self._setting = plan.setting
        self._experiment = experiment

    def run(self) -> SearchResults:
        self._resume()
        # The easy dimensions at both ends go first, and all take turns, so that a timeout leaves something for each.
        dimensions = sorted(self._plan.floors, key=lambda k: min(k, self._setting.length - k))
        with progress("Search", self._visits_left(), "codes") as advance:
            self._experiment.run(take_turns(map(self._tasks, dimensions)), functools.partial(self._fold, advance))
        findings = [self._finding(k) for k in self._plan.floors if self.progress(k).generators]
        return SearchResults(findings, interrupted=self._experiment.interrupted)

    def progress(self, dimension: int) -> Progress:
        stored = self._experiment.state.get(str(dimension))
        return Progress(d=self._plan.floors[dimension]) if stored is None else Progress.from_stored(stored)

    def is_settled(self, dimension: int) -> bool:
        """Whether it is proved that no code exceeds the finding, or the floor if there is none."""
        done = self.progress(dimension)
        has_seen_all = dimension not in self._plan.sampled and done.visited == self._plan.visits(dimension)
        return has_seen_all and done.unsettled <= done.d

    def without_finding(self) -> list[int]:
        """The dimensions in which every code that may exceed the floor was passed over."""
        progresses = {dimension: self.progress(dimension) for dimension in self._plan.floors}
        return [dimension for dimension, done in progresses.items() if not done.generators and done.unsettled > done.d]

    def _resume(self) -> None:
        """Go back to the codes that a checkpoint passed over, if 'max_words' has risen."""
        state = self._experiment.state
        redone = []
        for key, fields in state.items():
            if self._experiment.stored_format == 1:
                done = Progress.from_format_1(fields)
                if done.passed_over:
                    redone.append(int(key))
            else:
                done = Progress.from_stored(fields)
            state[key] = done.rewound(self._setting.max_words)._asdict()
        if redone:
            warn(
                f"The checkpoint passed over codes in the dimensions {sorted(redone)}, and its format 1 does not say "
                "which, or under what 'max_words'. Its findings are kept, and those dimensions are searched again."
            )

    def _visits_left(self) -> int | None:
        left = 0
        for dimension in self._plan.floors:
            visits = self._plan.visits(dimension)
            if visits is None:
                return None
            left += visits - self.progress(dimension).visited
        return left

    def _tasks(self, dimension: int) -> Iterator[Callable[[], Outcome]]:
        start = self.progress(dimension)
        if start.visited == self._plan.visits(dimension):
            return
        batches = self._plan.batches(dimension, self._experiment.entropy, skip=start.batches)
        for number, batch in enumerate(batches, start.batches):
            threshold = self.progress(dimension).threshold(number)  # if it lags, the fold still picks the same code
            yield functools.partial(best_in_batch, self._setting, dimension, batch, threshold, self._experiment.stop)

    def _fold(self, advance: Callable[[float], object], outcome: Outcome) -> None:
        done = self.progress(outcome.dimension)
        threshold = done.threshold(done.batches)
        if outcome.form and outcome.d > threshold:
            generators = tuple(str(wrap_polynomial(self._ring, f)) for f in outcome.form.generators)
            done = done._replace(d=outcome.d, generators=generators, found_in=done.batches)
        if outcome.complete:
            if outcome.unsettled > threshold:
                done = done.with_passed_over(outcome.unsettled, self._setting.max_words)
            done = done._replace(batches=done.batches + 1, visited=done.visited + outcome.visited)
        else:  # the clock of another host may be ahead, and no later batch may count before this one
            self._experiment.stop.now()
        self._experiment.state[str(outcome.dimension)] = done._asdict()
        advance(outcome.visited)

    def _finding(self, dimension: int) -> Finding:
        done = self.progress(dimension)
        code = SkewCyclicCode(self._setting.ambient.n, *map(self._ring, done.generators))
        return Finding(code, self._setting.ell, done.d, self.is_settled(dimension), among=AMONG[self._setting.free])


def _floors(n: int, dimension: int | Iterable[int] | None, min_distance: int | Mapping[int, int]) -> dict[int, int]:
    wanted: Iterable[object]
    if dimension is None:
        wanted = range(1, 2 * n + 1)
    elif isinstance(dimension, Iterable) and not isinstance(dimension, str):
        wanted = dimension
    else:
        wanted = [dimension]
    floors = {}
    for k in sorted({checks.integer(k, "dimension", 1, 2 * n) for k in wanted}):
        least = min_distance.get(k, 1) if isinstance(min_distance, Mapping) else min_distance
        floors[k] = checks.integer(least, "min_distance", 1) - 1
    return floors


def _limit_on_words(max_words: float | None, timeout: float | None) -> float:
    if max_words is not None:
        return checks.real(max_words, "max_words", 0)
    seconds = math.inf if timeout is None else checks.real(timeout, "timeout", 0)
    return min(_MOST_WORDS, max(_FEWEST_WORDS, seconds * WORDS_PER_SECOND / _TIMEOUT_TO_A_DISTANCE))


def _endless(plan: Plan) -> LimitError:
    count, dimension = max((plan.setting.count(k), k) for k in plan.sampled)
    return LimitError(
        f"Dimension {dimension} has {rounded(count)} codes, over the limit of {rounded(FEASIBLE)} for a full search. "
        "Give 'samples' or 'timeout'. With 'samples' at least that count, the search is still exhaustive."
    )


def search(
    S: SkewPolyRing,
    n: int,
    ell: int = 2,
    *,
    dimension: int | Iterable[int] | None = None,
    free: bool | None = None,
    min_distance: int | Mapping[int, int] = 1,
    samples: int | None = None,
    timeout: float | None = None,
    seed: Seed = None,
    max_words: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    checkpoint: PathLike | None = None,
) -> SearchResults:
    """For each dimension over F_p, a code of length n whose Gray image has the largest distance found.

    Every distance is exact. The result does not depend on the workers. Ctrl-C returns what was found so far.

    Args:
        S: The ring.
        n: The length over R.
        ell: The ℓ of the Gray map, from 2 to p.
        dimension: One or several. None means all.
        free: True for free codes only, False for the others, None for both.
        min_distance: Look only for distances of at least this, which is faster. It may be a dict by dimension.
        samples: A dimension with more codes than this is sampled that often. With None, one with more than
            10^8 codes is sampled until `timeout`.
        timeout: Stop after this many seconds.
        seed: For the samples.
        max_words: A code whose distance takes more work is passed over, and then no finding below it is
            `exhaustive`. None means 10^12 words, or less for a short `timeout`.
        workers: The number of threads, or of an executor's workers. None means every core here.
        executor: Any `concurrent.futures.Executor`, such as Dask's `client.get_executor(pure=False)`.
        checkpoint: A file that keeps the progress. The same call goes on from it, also with a higher `max_words`.

    Examples:
        >>> best = sc.search(sc.SkewPolyRing(3, s=-1), 8, ell=2)
        >>> best[11].d, best[11].exhaustive, best[11].code.is_free
        (4, True, False)
    """
    S = check_ring(S)
    n = checks.integer(n, "n", 1, MAX_LENGTH)
    ambient = Ambient.of_length(arithmetic_of(S), n)
    check_ell(checks.integer(ell, "ell"), ambient.field, 2)
    if samples is not None:
        samples = checks.count(samples, "samples", _MOST_SAMPLES)
    check_bytes("The generator matrix of a candidate", 2 * n * n * ell, MAX_BYTES, "Use a smaller 'n' or 'ell'.")
    setting = Setting(ambient, ell, checks.optional_flag(free, "free"), _limit_on_words(max_words, timeout))
    plan = Plan(setting, _floors(n, dimension, min_distance), samples)
    if plan.sampled and samples is None and timeout is None:
        raise _endless(plan)
    if not plan.sampled:
        checks.generator(seed)  # a wrong seed is an error even where none is needed
        seed = 0
    running = Search(S, plan, Experiment("search", plan.identity, seed, timeout, workers, executor, checkpoint))
    results = running.run()
    if missing := running.without_finding():
        warn(f"No distance in the dimensions {missing} was within 'max_words'. Raise it.")
    return results
