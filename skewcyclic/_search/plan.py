"""Which codes a search visits in each dimension: all of them, or a sample."""

import itertools
from collections.abc import Iterator, Mapping
from typing import Any

from .._kernels.screening import Batch
from .._support.integers import ceil_div
from .batches import Setting, drawn_codes, every_code

# The codes of one dimension that are visited in full without being asked: some minutes' work.
FEASIBLE = 10**8
# From this many codes on, a sample goes first. It sets a threshold early, and a timeout then has seen all kinds of
# family. It is one code in 16, up to a limit.
_WARM_UP_FROM = 10**5
_CODES_TO_A_WARM_UP = 16
_LONGEST_WARM_UP = 10**7


class Plan:
    """It leaves out the dimensions that have no code.

    Attributes:
        floors: For each dimension, the distance that a finding must exceed.
        sampled: The dimensions that have too many codes to visit.
    """

    def __init__(self, setting: Setting, floors: Mapping[int, int], samples: int | None) -> None:
        self.setting = setting
        self.floors = {dimension: floor for dimension, floor in floors.items() if setting.count(dimension)}
        self.sampled = [dimension for dimension in self.floors if setting.count(dimension) > (samples or FEASIBLE)]
        self._samples = samples

    @property
    def identity(self) -> dict[str, Any]:
        """What a checkpoint knows it by."""
        ambient = self.setting.ambient
        return {
            "p": ambient.field.order,
            "s": ambient.pairs.s,
            "n": ambient.n,
            "ell": self.setting.ell,
            "free": self.setting.free,
            "dimension": list(self.floors),
            "min_distance": [floor + 1 for floor in self.floors.values()],
            "samples": self._samples if self.sampled else None,
        }

    def _warm_up(self, dimension: int) -> int:
        count = self.setting.count(dimension)
        return min(count // _CODES_TO_A_WARM_UP, _LONGEST_WARM_UP) if count > _WARM_UP_FROM else 0

    def visits(self, dimension: int) -> int | None:
        """The codes in all its batches. None if it is sampled until the timeout."""
        if dimension in self.sampled:
            return self._samples
        return self._warm_up(dimension) + self.setting.count(dimension)

    def batches(self, dimension: int, entropy: int, skip: int) -> Iterator[Batch]:
        """Those after the first `skip`."""
        if dimension in self.sampled:
            yield from drawn_codes(self.setting, dimension, self._samples, entropy, skip)
            return
        warm_up = self._warm_up(dimension)
        yield from drawn_codes(self.setting, dimension, warm_up, entropy=0, skip=skip)
        batches_of_warm_up = ceil_div(warm_up, self.setting.batch_size(dimension))
        yield from itertools.islice(every_code(self.setting, dimension), max(0, skip - batches_of_warm_up), None)
