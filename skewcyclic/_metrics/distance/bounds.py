"""What is proved about the least weight of an image."""

from ..._support.checks import Array
from ..._support.integers import round_up


class Bounds:
    """lower ≤ d ≤ upper, where `word` has the weight `upper`, and `divisor` divides every weight."""

    def __init__(self, word: Array, weight: int, divisor: int) -> None:
        self.word, self.upper, self.divisor = word, weight, divisor
        self.lower = divisor

    def add_word(self, word: Array, weight: int) -> None:
        if weight < self.upper:
            self.word, self.upper = word.copy(), weight

    def add_bound(self, bound: int) -> None:
        """Every nonzero word weighs at least `bound` or at least `upper`."""
        self.lower = max(self.lower, min(round_up(bound, self.divisor), self.upper))
