"""How long a simulation will still take."""

import time
from collections import Counter

from .frames import Counts


def frames_left(counts: Counts, max_frames: int, target_errors: int | None) -> float:
    """The frames that a point still needs at its error rate so far. With no errors yet it runs to the end."""
    needed: float = max_frames
    if target_errors is not None and counts.frame_errors:
        needed = min(max_frames, counts.frames * target_errors / counts.frame_errors)
    return max(0, needed - counts.frames)


def duration(seconds: float) -> str:
    for unit, length in (("days", 86_400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:,.0f} {unit}"
    return f"{seconds:.0f} s"


class Forecast:
    """A forecast of the time left. Each case has its own time for a frame, since decoders differ a thousandfold."""

    def __init__(self) -> None:
        self._start: float | None = None
        self._frames: Counter[int] = Counter()
        self._seconds: dict[int, float] = {}

    def add_batch(self, case: int, frames: int, seconds: float) -> None:
        if self._start is None:
            self._start = time.monotonic() - seconds
        self._frames[case] += frames
        self._seconds[case] = self._seconds.get(case, 0) + seconds

    def seconds_left(self, frames_by_case: dict[int, float]) -> float | None:
        """The seconds that are left. None until each of these cases has had a batch."""
        work_done = sum(self._seconds.values())
        if self._start is None or not work_done or not frames_by_case.keys() <= self._seconds.keys():
            return None
        work_left = sum(frames * self._seconds[case] / self._frames[case] for case, frames in frames_by_case.items())
        return work_left / work_done * (time.monotonic() - self._start)
