"""The decoding guarantee: what a hard decoder corrects, in the terms in which results report it."""

from typing import NamedTuple

from .._spaces.base import DesignedDistance
from .corrector import Corrector
from .distance_estimate import estimate_distance, most_errors
from .tables.in_metric import MetricTable


class Guarantee(NamedTuple):
    corrector: Corrector
    summary: str  # such as "radius 3". Two decoders of one kind, code and summary give the same words.
    reaches_t: bool = False  # whether that is known with no look at the bounds on d

    def shortfall(self) -> str:
        """A few words on how the radius stands to t. Empty if it is known to reach t."""
        code = self.corrector.code
        radius = self.corrector.radius
        if self.reaches_t:
            return ""
        if isinstance(self.corrector, MetricTable):
            bounds = self.corrector.bounds
        elif radius >= most_errors(code) or ((designed := code.find(DesignedDistance)) and radius >= designed.radius):
            return ""  # a designed radius is the t of its code
        else:
            bounds = estimate_distance(code)
        if radius >= bounds.most_t:
            return ""
        if bounds.settle_t:
            return f"radius {radius}, below t = {bounds.least_t}"
        if radius < bounds.least_t:
            return f"radius {radius}, below t >= {bounds.least_t}"
        return f"radius {radius}, t may be up to {bounds.most_t}"
