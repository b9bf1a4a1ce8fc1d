"""The ways in which a code is made of others. Each is a `Composition`, which its decoder takes apart again."""

from typing import NamedTuple

from .._algebra.fields.towers import Tower
from .._support.checks import Array
from .base import CodeSpace


class ConstructionX(NamedTuple):
    """The three codes of Construction X. A word of `code` is followed by the word of `tail` that names its coset.

    Attributes:
        leaders: One word of `code` for each message symbol of `tail`. With `subcode` they span `code`.
    """

    code: CodeSpace
    subcode: CodeSpace
    tail: CodeSpace
    leaders: Array

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        return self.code, self.subcode, self.tail

    def floor(self, *bounds: int) -> int:
        """Only the words of the subcode have a zero tail."""
        of_code, of_subcode, of_tail = bounds
        if self.subcode.k == 0:
            return of_code + of_tail
        return min(max(of_subcode, of_code), of_code + of_tail)


class Product(NamedTuple):
    """A matrix product of codes that are not zero. The symbols at one position of all blocks are a *column*.

    Attributes:
        spans: For each code, the span of the rows of the matrix up to its own. Those rows are its G.
    """

    codes: tuple[CodeSpace, ...]
    spans: tuple[CodeSpace, ...]

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        return self.codes + self.spans

    def floor(self, *bounds: int) -> int:
        """Take the last code whose word is not zero. At each of its nonzero symbols, the column is in its span."""
        of_codes, of_spans = bounds[: len(self.codes)], bounds[len(self.codes) :]
        return min(of_code * of_span for of_code, of_span in zip(of_codes, of_spans, strict=True))


class Concatenation(NamedTuple):
    """Each symbol of a word of `outer` is a message of `inner`."""

    outer: CodeSpace
    inner: CodeSpace
    tower: Tower

    @property
    def components(self) -> tuple[CodeSpace, ...]:
        return self.outer, self.inner

    def floor(self, *bounds: int) -> int:
        of_outer, of_inner = bounds
        return of_outer * of_inner

    def encode_inner(self, outer_words: Array) -> Array:
        messages = self.tower.split(outer_words).reshape(-1, self.inner.k)
        return self.inner.encode(messages).reshape(len(outer_words), self.outer.n * self.inner.n)
