"""The least weight in one or more codes, each perhaps without a subcode. The distance of a quantum code is one."""

import contextlib
import threading
from collections.abc import Sequence

import numpy as np

from .._support.checks import Array
from .._support.integers import ceil_div
from .._support.running.parallel import progress
from .._support.running.stopping import Stop
from .distance import DistanceSearch, Run, turn_at
from .effort import Effort, Stopped


class LeastWeight:
    """The parts take turns, and each needs to rule out only what is lighter than the lightest word of all.

    Args:
        parts: Searches that nobody else uses, for codes with a word that counts.
        name: What it is, in a refusal.
        unit: The weight in the parts of one symbol, by which all bounds are divided. Or else one for each part.
    """

    def __init__(self, parts: Sequence[DistanceSearch], name: str, unit: int | Sequence[int] = 1) -> None:
        self.parts = parts
        self._name = name
        self._units = dict(zip(parts, [unit] * len(parts) if isinstance(unit, int) else unit, strict=True))
        self._lock = threading.RLock()

    @property
    def upper(self) -> int:
        return min(part.proof.upper // unit for part, unit in self._units.items())

    @property
    def lower(self) -> int:
        return min(self.upper, *(ceil_div(part.proof.lower, unit) for part, unit in self._units.items()))

    def lightest(self) -> tuple[int, Array]:
        """The number of the part with the lightest word so far, and that word."""
        words = [(index, word) for index, part in enumerate(self.parts) if (word := part.proof.word) is not None]
        return min(words, key=lambda entry: np.count_nonzero(entry[1]) / self._units[self.parts[entry[0]]])

    def add_cap(self, weight: int) -> None:
        """Let only words lighter than this matter from now on, as `Proof.add_cap` does."""
        for part, unit in self._units.items():
            part.proof.add_cap(weight * unit)

    def add_bound(self, lower: int) -> None:
        for part, unit in self._units.items():
            part.proof.add_bound(lower * unit)

    def turn(self, stop: Stop) -> contextlib.AbstractContextManager[bool]:
        return turn_at(self._lock, stop)

    def run(self, effort: Effort, enough: int = 0) -> None:
        """Work until the bounds meet or the time is up, as `DistanceSearch.run` does."""
        bar = progress("Distance", None, "words", effort.show, lambda: f"{self.lower} <= d <= {self.upper}")
        with self.turn(effort.stop) as has_turn, contextlib.suppress(Stopped), bar as advance:
            while has_turn and self.upper > max(self.lower, enough) and not effort.stop:
                self.add_cap(self.upper)
                part = min(self.parts, key=lambda part: part.proof.lower / self._units[part])
                part.step(Run(effort, enough * self._units[part], advance, self._standing))
                effort.keep()

    def _standing(self) -> str:
        return f"{self._name} is from {self.lower} to {self.upper}"
