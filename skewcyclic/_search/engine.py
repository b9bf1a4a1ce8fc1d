"""The search for the best Gray image of each dimension."""

import functools
import itertools
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from typing import Any

from .._algebra.fields import prime_field
from .._algebra.gray import check_ell
from .._algebra.skew import SkewPolyRing, check_ring, wrap_polynomial
from .._codes.skew_cyclic import SkewCyclicCode
from .._support import checks
from .._support.alerts import warn
from .._support.checks import Seed
from .._support.experiment import Experiment
from .._support.files import PathLike
from .._support.limits import MAX_BYTES, MAX_LENGTH, LimitError, check_bytes, rounded
from .._support.parallel import progress
from .._weights.costs import WORDS_PER_SECOND
from .batches import Batch, Outcome, Setting, best_in_batch, drawn_codes, every_code
from .findings import AMONG, Finding, SearchResults
from .progress import Progress

# The codes of one dimension that are visited in full without being asked: some minutes' work.
_FEASIBLE = 10**8
# From here on a sample goes first. It sets a threshold early, and a timeout then has seen all kinds of family.
_WARM_UP_FROM = 10**5
_MAX_WORDS = 1e12


class Search:
    """One search. `floors` has for each dimension the distance that a finding must exceed."""

    def __init__(self, setting: Setting, floors: Mapping[int, int], samples: int | None) -> None:
        self._setting, self._ring = setting, SkewPolyRing(setting.p, setting.s)
        self._floors = {dimension: floor for dimension, floor in floors.items() if setting.count(dimension)}
        self._samples = samples
        self.sampled = [k for k in self._floors if setting.count(k) > (samples or _FEASIBLE)]

    def run(
        self,
        seed: Seed,
        timeout: float | None,
        workers: int | None,
        executor: Executor | None,
        checkpoint: PathLike | None,
    ) -> SearchResults:
        setting = self._setting
        identity = {name: getattr(setting, name) for name in ("p", "s", "n", "ell", "free")} | {
            "dimension": list(self._floors),
            "min_distance": [floor + 1 for floor in self._floors.values()],
            "samples": self._samples if self.sampled else None,
        }
        checks.generator(seed)
        self._experiment = Experiment(
            "search",
            identity,
            seed if self.sampled else 0,
            timeout,
            workers,
            executor,
            checkpoint,
        )
        self._resume()
        totals = [self._total(k) for k in self._floors]
        total = (
            None if None in totals else sum(filter(None, totals)) - sum(self.progress(k).visited for k in self._floors)
        )
        with progress("Search", total, "codes") as advance:
            self._experiment.run(self._tasks(), functools.partial(self._fold, advance))
        findings = [self._finding(k) for k in self._floors if self.progress(k).generators]
        return SearchResults(findings, interrupted=self._experiment.interrupted)

    def progress(self, dimension: int) -> Progress:
        return Progress.from_stored(self._experiment.state.get(str(dimension), {"d": self._floors[dimension]}))

    def _resume(self) -> None:
        """Go back to the codes that a checkpoint passed over, if 'max_words' has risen."""
        state, is_format_1, redone = self._experiment.state, self._experiment.stored_format == 1, []
        for key, fields in state.items():
            done = Progress.from_format_1(fields) if is_format_1 else Progress.from_stored(fields)
            if is_format_1 and done.passed_over:
                redone.append(int(key))
            state[key] = done.rewound(self._setting.max_words)._asdict()
        if redone:
            warn(
                f"The checkpoint passed over codes in the dimensions {sorted(redone)}, and its format 1 does not say "
                "which, or under what 'max_words'. Its findings are kept, and those dimensions are searched again."
            )

    def is_settled(self, dimension: int) -> bool:
        """Whether it is proved that no code exceeds the finding, or the floor if there is none."""
        done = self.progress(dimension)
        return dimension not in self.sampled and done.visited == self._total(dimension) and done.unsettled <= done.d

    def without_finding(self) -> list[int]:
        return [
            k for k in self._floors if not self.progress(k).generators and self.progress(k).unsettled > self._floors[k]
        ]

    def _warm_up(self, dimension: int) -> int:
        count = self._setting.count(dimension)
        return min(count // 16, 10**7) if count > _WARM_UP_FROM else 0

    def _total(self, dimension: int) -> int | None:
        return self._samples if dimension in self.sampled else self._warm_up(dimension) + self._setting.count(dimension)

    def _batches(self, dimension: int) -> Iterator[Batch]:
        setting, done = self._setting, self.progress(dimension)
        if dimension in self.sampled:
            yield from drawn_codes(setting, dimension, self._samples, self._experiment.entropy, done.batches)
        elif done.visited < (self._total(dimension) or 0):
            warm_up = self._warm_up(dimension)
            yield from drawn_codes(setting, dimension, warm_up, 0, done.batches)
            skip = max(0, done.batches + -warm_up // setting.batch_size(dimension))
            yield from itertools.islice(every_code(setting, dimension), skip, None)

    def _tasks(self) -> Iterator[Callable[[], Outcome]]:
        """The dimensions take turns, the easy ones at the ends first, so that a timeout leaves something for each."""
        streams = {
            k: enumerate(self._batches(k), self.progress(k).batches)
            for k in sorted(self._floors, key=lambda k: min(k, self._setting.n * self._setting.ell - k))
        }
        while streams:
            for k in list(streams):
                if (numbered := next(streams[k], None)) is None:
                    del streams[k]
                    continue
                number, batch = numbered
                threshold = self.progress(k).threshold(number)  # if it lags, the fold still picks the same code
                yield functools.partial(best_in_batch, self._setting, k, batch, threshold, self._experiment.stop)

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
        code = SkewCyclicCode(self._setting.n, *map(self._ring, done.generators))
        return Finding(code, self._setting.ell, done.d, self.is_settled(dimension), among=AMONG[self._setting.free])


def _floors(n: int, dimension: Any, min_distance: int | Mapping[int, int]) -> dict[int, int]:
    if dimension is None:
        dimension = range(1, 2 * n + 1)
    wanted = dimension if isinstance(dimension, Iterable) and not isinstance(dimension, str) else [dimension]
    return {
        k: checks.integer(
            min_distance.get(k, 1) if isinstance(min_distance, Mapping) else min_distance,
            "min_distance",
            1,
        )
        - 1
        for k in sorted({checks.integer(k, "dimension", 1, 2 * n) for k in wanted})
    }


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
    S, n = check_ring(S), checks.integer(n, "n", 1, MAX_LENGTH)
    ell, samples = (
        check_ell(ell, prime_field(S.p), 2),
        None if samples is None else checks.count(samples, "samples", 2**62),
    )
    check_bytes("The generator matrix of a candidate", 2 * n * n * ell, MAX_BYTES, "Use a smaller 'n' or 'ell'.")
    if max_words is None:
        seconds = 1e9 if timeout is None else checks.real(timeout, "timeout", 0)
        max_words = min(_MAX_WORDS, max(1e9, seconds * WORDS_PER_SECOND / 20))
    setting = Setting(S.p, S.s, n, ell, checks.optional_flag(free, "free"), checks.real(max_words, "max_words", 0))
    plan = Search(setting, _floors(n, dimension, min_distance), samples)
    if plan.sampled and samples is None and timeout is None:
        count, k = max((setting.count(k), k) for k in plan.sampled)
        raise LimitError(
            f"Dimension {k} has {rounded(count)} codes, over the limit of {rounded(_FEASIBLE)} for a full search. "
            "Give 'samples' or 'timeout'. With 'samples' at least that count, the search is still exhaustive."
        )
    results = plan.run(seed, timeout, workers, executor, checkpoint)
    if missing := plan.without_finding():
        warnings.warn(f"No distance in the dimensions {missing} was within 'max_words'. Raise it.", stacklevel=2)
    return results
