"""Monte Carlo simulation of codes over channels."""

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from typing import Any

import numpy as np

from .._support import checks
from .._support.checks import Seed
from .._support.experiment import Experiment
from .._support.files import PathLike
from .._support.parallel import Stop, progress
from . import resuming
from .cases import Case, Done, cases_of
from .link import Counts, Link, description
from .results import Point, Results

_FIRST_BATCH = 128


def _batch(
    link: Link,
    channel: Any,
    frames: int,
    seed: np.random.SeedSequence,
    stops: tuple[Stop, Stop],
    index: int,
) -> tuple[int, Counts | None]:
    return index, None if any(stops) else link.transmit(channel, frames, np.random.default_rng(seed))


class _Simulation:
    def __init__(self, points: list[Case], max_frames: int, target_errors: int | None, experiment: Experiment) -> None:
        self._points, self._max_frames, self._target, self._experiment = (points, max_frames, target_errors, experiment)
        self._enough = [Stop() for _ in points]
        limits = {"max_frames": max_frames, "target_errors": target_errors}
        for name, stored in experiment.state.get("limits", {}).items():
            if (new := limits[name]) is not None and (stored is None or new < stored):
                raise experiment.refusal(f"{name} is {stored} there and {new} here, and it can only be raised")
        experiment.state["limits"] = limits

    def done(self, index: int) -> Done:
        return Done.in_state(self._experiment.state, index)

    def _finished(self, index: int) -> bool:
        done = self.done(index)
        errors = done.whole.failures + done.whole.miscorrections
        return done.counts.frames >= self._max_frames or (self._target is not None and errors >= self._target)

    def _size(self, index: int, batch: int) -> int:
        """Batches grow by a quarter, so that a point ends soon after its target."""
        return min(self._points[index].link.largest_batch, _FIRST_BATCH * 5 ** min(batch, 64) // 4 ** min(batch, 64))

    def _tasks_of(self, index: int) -> Iterator[Callable[[], tuple[int, Counts | None]]]:
        case, done = self._points[index], self.done(index)
        batch, frames = done.batches, done.whole.frames
        stops, channel = (self._experiment.stop, self._enough[index]), case.link.tuned(case.channel)
        while frames < self._max_frames and not self._finished(index):
            size = min(self._size(index, batch), self._max_frames - frames)
            seed = np.random.SeedSequence(self._experiment.entropy, spawn_key=case.stream(batch))
            yield functools.partial(_batch, case.link, channel, size, seed, stops, index)
            batch, frames = batch + 1, frames + size

    def tasks(self) -> Iterator[Callable[[], tuple[int, Counts | None]]]:
        """The points take turns, so that a timeout leaves something for each."""
        streams = [self._tasks_of(index) for index in range(len(self._points))]
        while streams:
            for stream in list(streams):
                if (task := next(stream, None)) is None:
                    streams.remove(stream)
                else:
                    yield task

    def fold(self, advance: Callable[[float], object], result: tuple[int, Counts | None]) -> None:
        index, counts = result
        if self._finished(index):
            return
        if counts is None:
            return self._experiment.stop.now()
        done = self.done(index)
        whole = counts.frames == self._size(index, done.batches)
        self._experiment.state[str(index)] = (
            Done(done.batches + 1, done.whole.plus(counts), Counts()) if whole else done._replace(cut=counts)
        )
        advance(counts.frames)
        if self._finished(index):
            self._enough[index].now()


def _links(codes: Any) -> dict[str, Link]:
    if isinstance(codes, Mapping):
        return {checks.instance(label, "codes", str, " That is for its labels."): Link(x) for label, x in codes.items()}
    links: dict[str, Link] = {}
    for link in map(Link, codes if isinstance(codes, list | tuple) else [codes]):
        links[f"{link.label} ({len(links) + 1})" if link.label in links else link.label] = link
    return links


def simulate(
    codes: Any,
    channels: Any,
    *,
    max_frames: int = 10**6,
    target_errors: int | None = 100,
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
        timeout: Stop the whole run after this many seconds.
        seed: For the messages and the noise.
        workers: The number of threads, or of an executor's workers. None means every core here.
        executor: Any `concurrent.futures.Executor`, such as Dask's `client.get_executor(pure=False)`.
        checkpoint: A file that keeps the progress. The same call goes on from it, also with higher limits.
            It knows your own channel or decoder by all that it holds, or by its attribute `checkpoint_name`.

    Examples:
        >>> image = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1")).gray_image(2)
        >>> point = sc.simulate(image, sc.FixedErrorChannel(1), max_frames=1000, seed=1)[0]
        >>> point.frames, point.frame_errors, round(point.fer_interval[1], 4)
        (1000, 0, 0.0037)
    """
    links = _links(codes)
    channels = list(channels) if isinstance(channels, Iterable) and not callable(channels) else [channels]
    for channel in channels:
        if not callable(channel) or isinstance(channel, type):
            raise TypeError(
                f"Argument 'channels' must hold channels like SymmetricChannel(0.1), not {checks.describe(channel)}."
            )
    if not links or not channels:
        raise ValueError("Arguments 'codes' and 'channels' must each hold at least one.")
    limits = (
        checks.count(max_frames, "max_frames"),
        None if target_errors is None else checks.count(target_errors, "target_errors"),
    )
    identity = {
        "labels": list(links),
        "code": {label: link.identity for label, link in links.items()},
        "channels": [description(channel) for channel in channels],
    }
    experiment = Experiment("simulation", identity, seed, timeout, workers, executor, checkpoint)
    points = cases_of(links, channels)
    simulation = _Simulation(points, *limits, experiment)
    if checkpoint is not None:
        resuming.check_contents(experiment, resuming.users_objects(links, channels))
        resuming.set_aside_stale_counts(experiment, points)
    for link in links.values():
        link.warn_of_shortfall()
    notes = {label: link.note for label, link in links.items()}
    if executor is None and not experiment.stop:
        for link in links.values():  # here, where Ctrl-C reaches it
            link.prepare()
    with progress("Simulation", None if limits[1] else limits[0] * len(points), "frames") as advance:
        experiment.run(simulation.tasks(), functools.partial(simulation.fold, advance))
    results = []
    for index, (label, link, channel, _, _) in enumerate(points):
        setting = label, channel, getattr(channel, "parameter", None), link.order, link.code.k
        results.append(
            Point(*setting, *simulation.done(index).counts, decoder=link.decoder_summary, decoder_note=notes[label])
        )
    return Results(results, experiment.interrupted)
