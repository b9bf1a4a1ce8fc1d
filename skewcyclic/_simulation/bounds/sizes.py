"""All that a bound knows of a code."""

import math
from typing import Any, NamedTuple

from ..._channels.labels import base_and_digits
from ..codec import Codec


class Size(NamedTuple):
    """M = p^message_digits words of n symbols, from an alphabet of q, which is a power of p."""

    q: int
    n: int
    message_digits: int

    @property
    def p(self) -> int:
        return base_and_digits(self.q)[0]

    @property
    def symbol_digits(self) -> int:
        return base_and_digits(self.q)[1]

    @property
    def digits(self) -> int:
        return self.n * self.symbol_digits

    @property
    def rate(self) -> float:
        return self.message_digits / self.digits

    @property
    def log_of_words(self) -> float:
        return self.message_digits * math.log(self.p)

    @property
    def log_of_other_words(self) -> float:
        """The logarithm of M − 1."""
        return self.log_of_words + math.log1p(-math.exp(-self.log_of_words))

    def log_of_cosets(self, n: int) -> float:
        """The logarithm of q^n/M, for any length n."""
        return (n * self.symbol_digits - self.message_digits) * math.log(self.p)


def size_of(code: Any) -> Size:
    """The size of anything that `simulate` takes as one code."""
    codec = Codec(code)
    if codec.has_mixed_alphabets:
        raise TypeError(f"This call needs one alphabet for all symbols, unlike {codec.code!r}. Pass its gray_image().")
    return Size(codec.order, int(codec.code.n), codec.message_digits)
