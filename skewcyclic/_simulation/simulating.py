"""Monte Carlo simulation of codes over channels."""

from __future__ import annotations

import functools
import itertools
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from typing import Any, NamedTuple

import numpy as np

from .._channels.discrete import AnyChannel
from .._codes.decoding import CodeWithMetric
from .._support import checks
from .._support.alerts import warn
from .._support.checks import Seed
from .._support.files import PathLike
from .._support.naming import public
from .._support.running.experiment import Experiment, stop_of_setup
from .._support.running.parallel import progress, take_turns
from .._support.running.stopping import Stop, check_abandoned, run_until
from . import fairness
from .cases import Case, Done, cases_of, identity_of, setups_of
from .checkpoints import growth, resuming
from .codec import Codec
from .forecast import Forecast, duration, frames_left
from .frames import Counts
from .reporting.intervals import clopper_pearson
from .reporting.points import Point
from .reporting.results import Results
from .sweeps import is_better

# Batches start at this size and grow by a quarter, so that a point ends soon after its target. The counts for a seed
# depend on that, so a change needs a new checkpoint format.
_FIRST_BATCH = 128
_MOST_GROWTHS = 64
_CONFIDENCE = 0.95  # that of `Point.fer_interval`
_NOT_CHOSEN = "no time to check the decoder"


class _Outcome(NamedTuple):
    case: int
    counts: Counts | None  # None if the batch was told to stop before it began
    seconds: float = 0
    lacks_soft_values: bool = False


def _send_batch(
    codec: Codec, channel: AnyChannel, frames: int, seed: np.random.SeedSequence, stops: tuple[Stop, Stop], case: int
) -> _Outcome:
    if any(stops):
        return _Outcome(case, None)
    start = time.perf_counter()
    counts, lacks_soft_values = codec.transmit(channel, frames, np.random.default_rng(seed), stops[0])
    return _Outcome(case, counts, time.perf_counter() - start, lacks_soft_values)


def _worse_cases(cases: list[Case], case: Case) -> list[int]:
    return [i for i, other in enumerate(cases) if other.label == case.label and is_better(case.channel, other.channel)]


class _Simulation:
    """Runs the batches of the cases, and keeps how far each is in the state of the experiment."""

    def __init__(
        self,
        cases: list[Case],
        max_frames: int,
        target_errors: int | None,
        min_fer: float | None,
        experiment: Experiment,
    ) -> None:
        self._cases = cases
        self._max_frames = max_frames
        self._target_errors = target_errors
        self._min_fer = min_fer
        self._experiment = experiment
        # For each case, those that come before it on its curve. They matter only for `min_fer`.
        self._worse = [[] if min_fer is None else _worse_cases(cases, case) for case in cases]
        self._has_enough = [Stop() for _ in cases]
        self._largest_batches = [case.codec.largest_batch(case.channel) for case in cases]
        self._forecast = Forecast()
        self._exact_rates: dict[int, float | None] = {}
        self._without_soft_values: set[int] = set()  # the cases whose soft decoder gets hard decisions
        limits = {"max_frames": max_frames, "target_errors": target_errors}
        for name, stored in experiment.state.get("limits", {}).items():
            new = limits[name]
            if new is not None and (stored is None or new < stored):  # None is no limit
                raise experiment.refusal(f"{name} is {stored} there and {new} here, and it can only be raised")
        experiment.state["limits"] = limits

    def stored_results(self, setups: list[str]) -> Results:
        """The counts of the checkpoint or none, for a call that had no time to choose its decoders."""
        decoders = self._experiment.state.get("decoders", {})
        points = (
            self._point(index, setup, decoders.get(case.label, ""), _NOT_CHOSEN)
            for index, (case, setup) in enumerate(zip(self._cases, setups, strict=True))
        )
        return Results(points)

    def find_exact_rates(self) -> None:
        for index, case in enumerate(self._cases):
            check_abandoned()
            self._exact_rates[index] = case.codec.exact_rate(case.channel)

    def run(self, setups: list[str], length: int) -> Results:
        indices = range(len(self._cases))
        for index, case in enumerate(self._cases):
            was_hard = [case.label, case.channel_text] in self._experiment.state.get(fairness.NO_SOFT_VALUES, [])
            if case.codec.soft and (was_hard or fairness.is_known_to_be_hard(case.channel)):
                self._note_no_soft_values(index)
        # The lines take turns, so that a timeout leaves something for each.
        tasks = take_turns(itertools.chain.from_iterable(map(self._tasks, line)) for line in self._lines())
        with progress("Simulation", len(indices), "points", status=self._status) as advance:
            advance(sum(map(self._is_finished, indices)))
            self._experiment.run(tasks, functools.partial(self._fold, advance), length)
        points = (
            self._point(index, setup, case.codec.decoder_summary, case.codec.note)
            for index, (case, setup) in enumerate(zip(self._cases, setups, strict=True))
            if self._done(index).counts.frames or not self._is_past_the_end(index)
        )
        return Results(points, self._experiment.interrupted)

    def _lines(self) -> list[list[int]]:
        """The cases, in lines that run one after the other. With `min_fer` a code has one, from its worst channel on.

        Batches are counted in the order of their tasks. So whether a curve has ended is settled before the first batch
        of a better channel counts, whatever the workers have run ahead.
        """
        if self._min_fer is None:
            return [[index] for index in range(len(self._cases))]
        lines: dict[str, list[int]] = {case.label: [] for case in self._cases}
        for index in sorted(range(len(self._cases)), key=lambda index: len(self._worse[index])):
            lines[self._cases[index].label].append(index)
        return list(lines.values())

    def _note_no_soft_values(self, index: int) -> None:
        """Note that a soft decoder got hard decisions, and warn once for each decoder."""
        case = self._cases[index]
        has_warned = any(self._cases[other].label == case.label for other in self._without_soft_values)
        self._without_soft_values.add(index)
        if not has_warned:
            fairness.warn_of_no_soft_values(case.label, case.channel_text)

    def _status(self) -> str:
        counts = [self._done(index).counts for index in range(len(self._cases))]
        sent = f"{sum(count.frames for count in counts):,} frames"
        left = {
            index: frames_left(count, self._max_frames, self._target_errors)
            for index, count in enumerate(counts)
            if not self._is_finished(index)
        }
        seconds = self._forecast.seconds_left(left)
        if seconds is None:
            return sent
        seconds = min(seconds, max(0, self._experiment.stop.seconds_left))
        return f"{sent}, about {duration(seconds)} left"

    def _done(self, index: int) -> Done:
        return Done.in_state(self._experiment.state, index)

    def _has_its_frames(self, index: int) -> bool:
        done = self._done(index)
        frames, errors = done.whole.frames, done.whole.frame_errors
        has_its_errors = self._target_errors is not None and errors >= self._target_errors
        if has_its_errors or done.counts.frames >= self._max_frames:
            return True
        if self._min_fer is None or not self._is_below_min_fer(done.whole):
            return False
        _, upper_end = clopper_pearson(errors, frames, _CONFIDENCE)
        return upper_end < self._min_fer

    def _is_below_min_fer(self, counts: Counts) -> bool:
        return self._min_fer is not None and counts.frame_errors < self._min_fer * counts.frames

    def _is_past_the_end(self, index: int) -> bool:
        """Whether its curve has fallen below `min_fer` on a worse channel."""
        return any(
            self._is_below_min_fer(self._done(worse).counts) and self._has_its_frames(worse)
            for worse in self._worse[index]
        )

    def _is_finished(self, index: int) -> bool:
        return self._has_its_frames(index) or self._is_past_the_end(index)

    def _size(self, index: int, batch: int) -> int:
        growths = min(batch, _MOST_GROWTHS)
        return min(self._largest_batches[index], int(_FIRST_BATCH * 5**growths // 4**growths))

    def _tasks(self, index: int) -> Iterator[Callable[[], _Outcome]]:
        case = self._cases[index]
        channel = case.codec.tuned(case.channel)
        stops = self._experiment.stop, self._has_enough[index]
        done = self._done(index)
        batch = done.batches
        frames = done.whole.frames
        while frames < self._max_frames and not self._is_finished(index):
            size = min(self._size(index, batch), self._max_frames - frames)
            seed = np.random.SeedSequence(self._experiment.entropy, spawn_key=case.stream(batch))
            yield functools.partial(_send_batch, case.codec, channel, size, seed, stops, index)
            batch += 1
            frames += size

    def _fold(self, advance: Callable[[float], object], outcome: _Outcome) -> None:
        index, counts, seconds, lacks_soft_values = outcome
        if lacks_soft_values and index not in self._without_soft_values:  # a checkpoint keeps what only a batch tells
            case = self._cases[index]
            self._experiment.state.setdefault(fairness.NO_SOFT_VALUES, []).append([case.label, case.channel_text])
            self._note_no_soft_values(index)
        if self._is_finished(index):
            return
        if counts is None or counts.frames == 0:
            self._experiment.stop.now()  # the time is up where it ran, and no later batch may count before this one
            return
        done = self._done(index)
        if counts.frames == self._size(index, done.batches):
            done = Done(done.batches + 1, done.whole.plus(counts), Counts())
        else:
            done = done._replace(cut=max(counts, done.cut, key=lambda cut: cut.frames))
            if done.counts.frames < self._max_frames:  # the timeout cut it short, so no later batch may count
                self._experiment.stop.now()
        self._experiment.state[str(index)] = done
        self._forecast.add_batch(index, counts.frames, seconds)
        finished = 0
        if self._is_finished(index):
            for other, has_enough in enumerate(self._has_enough):
                if (other == index or index in self._worse[other]) and not has_enough and self._is_finished(other):
                    has_enough.now()
                    finished += 1
        advance(finished)

    def _point(self, index: int, setup: str, decoder: str, note: str) -> Point:
        case = self._cases[index]
        counts = self._done(index).counts
        bits = case.codec.message_bits
        return Point(
            case.label,
            case.channel,
            getattr(case.channel, "parameter", None),
            case.codec.order,
            case.codec.code.k,
            counts.frames,
            counts.failures,
            counts.miscorrections,
            counts.symbol_errors,
            decoder=decoder,
            decoder_note=fairness.NO_SOFT_VALUES if index in self._without_soft_values else note,
            bit_errors=counts.bit_errors if bits else None,
            message_bits=bits,
            seeds=(case.stream_name(self._experiment.entropy),),
            setup=setup,
            ml_errors=counts.ml_errors if case.codec.soft and index not in self._without_soft_values else None,
            length=None if case.codec.has_mixed_alphabets else int(case.codec.code.n),
            message_digits=case.codec.message_digits,
            exact_fer=self._exact_rates.get(index),
        )


def _codecs(codes: Any) -> dict[str, Codec]:
    if isinstance(codes, Mapping):
        return {
            checks.instance(label, "codes", str, " That is for its labels."): Codec(x) for label, x in codes.items()
        }
    codecs: dict[str, Codec] = {}
    for codec in map(Codec, codes if isinstance(codes, list | tuple) else [codes]):
        label = f"{codec.label} ({len(codecs) + 1})" if codec.label in codecs else codec.label
        codecs[label] = codec
    return codecs


def longest_code(codes: Any) -> int:
    """The greatest length among those of a user's codes and decoders that are ours."""
    if isinstance(codes, Mapping):
        codes = list(codes.values())
    of_each = (getattr(subject, "code", subject) for subject in (codes if isinstance(codes, list | tuple) else [codes]))
    return max((code.n for code in of_each if isinstance(code, CodeWithMetric)), default=0)


def warn_of_no_time_for_decoders() -> None:
    warn(
        "The timeout ended the simulation while it was still choosing or building a decoder, so it has sent no frame. "
        "Raise 'timeout', or call code.decoder.prepare() first."
    )


def _channels(given: Any) -> list[AnyChannel]:
    channels = list(given) if isinstance(given, Iterable) and not callable(given) else [given]
    for channel in channels:
        if not callable(channel) or isinstance(channel, type):
            raise TypeError(
                f"Argument 'channels' must hold channels like SymmetricChannel(0.1), not {checks.describe(channel)}."
            )
    return channels


@public
def simulate(
    codes: Any,
    channels: Any,
    *,
    max_frames: int = 10**6,
    target_errors: int | None = 100,
    min_fer: float | None = None,
    timeout: float | None = None,
    seed: Seed = None,
    workers: int | None = None,
    executor: Executor | None = None,
    checkpoint: PathLike | None = None,
) -> Results:
    """Send random messages with each code over each channel, decode them, and count the errors.

    One seed gives the same counts with any workers and across a resume, unless `timeout` ends the run.
    Ctrl-C returns what was counted so far.

    Args:
        codes: A code or a decoder, or a dict of them by label. Codes of galois work as they are.
        channels: A channel, or several.
        max_frames: The most frames for one code and channel.
        target_errors: A point ends with the batch that brings it to this many frame errors. None runs every frame.
        min_fer: A curve stops at its first point below this frame error rate, and that point ends as soon as its whole
            95% interval is below. The points on better channels are left out, in whatever order the channels are given.
            A channel of your own is never left out. None runs every point.
        timeout: Stop the whole run after this many seconds, in which choosing decoders and building their tables are
            included. `code.decoder.prepare()` does those beforehand.
        seed: For the messages and the noise.
        workers: The number of threads, or of an executor's workers. None means every core here.
        executor: Any `concurrent.futures.Executor`, such as Dask's `client.get_executor(pure=False)`.
        checkpoint: A file that keeps the progress. The same call goes on from it, also with higher limits, or with
            more codes or channels. It knows your own channel or decoder by all that it holds, or by its attribute
            `checkpoint_name`.

    Returns:
        One point for each code and channel, but for those that `min_fer` leaves out.

    Raises:
        ValueError: If a code cannot go over a channel, or the checkpoint belongs to another experiment.
        LimitError: If a code has no decoder.

    Examples:
        >>> image = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1")).gray_image(2)
        >>> point = sc.simulate(image, sc.FixedErrorChannel(1), max_frames=1000, seed=1)[0]
        >>> point.frames, point.frame_errors, round(point.fer_interval[1], 4)
        (1000, 0, 0.0037)
    """
    stop = Stop(timeout)
    max_frames = checks.count(max_frames, "max_frames")
    if target_errors is not None:
        target_errors = checks.count(target_errors, "target_errors")
    if min_fer is not None:
        min_fer = checks.real(min_fer, "min_fer", 0, 1)
    length, setup_stop = longest_code(codes), stop_of_setup(stop, timeout, checkpoint)

    def identify() -> tuple[dict[str, Codec], list[AnyChannel], dict[str, Any], list[Case], list[str]]:
        """The setups come before the run, in which an object of the user's may change."""
        codecs, listed = _codecs(codes), _channels(channels)
        identity = identity_of(codecs, listed)
        cases = cases_of(codecs, listed, identity)
        return codecs, listed, identity, cases, setups_of(cases)

    if (identified := run_until(setup_stop, identify, length)) is None:
        warn("The timeout ended the simulation while it was still reading its codes, so it has no points. Raise it.")
        return Results([])
    ((codecs, channels, identity, cases, setups),) = identified
    if not cases:
        raise ValueError("Arguments 'codes' and 'channels' must each hold at least one.")
    fairness.check_alphabets(codecs, channels)
    fairness.check_labels(codecs, channels)
    fairness.check_ranks(codecs, channels)
    experiment = Experiment("simulation", identity, seed, stop, workers, executor, checkpoint, growth.is_part)
    simulation = _Simulation(cases, max_frames, target_errors, min_fer, experiment)
    if checkpoint is not None:
        growth.move_counts(experiment, identity)
        resuming.check_fingerprints(experiment, resuming.users_objects(codecs, channels))

    def choose_decoders() -> dict[int, str]:
        for codec in codecs.values():
            codec.choose_decoder()
        return resuming.stale_points(experiment, cases)

    def build_tables() -> None:
        for codec in codecs.values():
            codec.prepare()

    if (chosen := run_until(setup_stop, choose_decoders, length)) is None:
        warn_of_no_time_for_decoders()
        return simulation.stored_results(setups)
    if checkpoint is not None:
        resuming.set_aside_stale_counts(experiment, cases, chosen[0])
        resuming.keep_cut_batches(experiment, cases)
    for codec in codecs.values():
        codec.warn_of_shortfall()
    if executor is None and not stop and run_until(stop, build_tables, length) is None:
        warn_of_no_time_for_decoders()
    run_until(setup_stop, simulation.find_exact_rates, length)
    return simulation.run(setups, length)
