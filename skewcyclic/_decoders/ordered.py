"""Decoding soft values by ordered statistics."""

import itertools
from typing import Any, Self

import numpy as np

from .._algebra.description import Description
from .._algebra.ring import ArrayLike
from .._kernels.lanes import aligned_zeros, pad_rows
from .._kernels.reprocessing import reprocess
from .._kernels.rows import room_for_multiples
from .._support import checks
from .._support.checks import Array, storage
from .._support.limits import LimitError, rounded
from .._weights.bounds import sphere_sizes
from .base import AnyCode, Decoder, Job, Mask, description_of, erasure_mask, mask_rows

_MAX_PATTERNS = 10**8


def pattern_count(code: Description, order: int) -> int:
    """The ways to change up to `order` symbols of an information set."""
    return sum(itertools.islice(sphere_sizes(code.k, code.field.order), min(order, code.k) + 1))


def _advice_on_shape(shape: tuple[int, ...], n: int, p: int) -> str:
    if p == 2 and shape[-1:] == (n,):
        soft = "For one ratio LLR = log P(0)/P(1) for each bit, pass np.stack([llr / 2, -llr / 2], axis=-1)."
    else:
        soft = f"One LLR for each bit is not enough: it needs a value for each of the {p} symbols, at each position."
        soft += " See psk_log_likelihoods()."
    return f"{soft} For hard decisions use code.decode()."


class OrderedStatisticsDecoder(Decoder[AnyCode]):
    """Soft decoding of any `LinearCode`: re-encode from the most reliable positions, and try small changes.

    `decode` takes log-likelihoods of shape (..., n, p), and gives the likeliest codeword that it finds. Entry
    [..., j, c] is log P(received | c was sent at position j), up to a constant for each j, and may be −inf. The count
    of errors is the distance from the hard decisions. It is −1, and those come back, if every codeword that was tried
    is impossible.

    Args:
        code: A `LinearCode`, such as a Gray image.
        order: How many of those k symbols may change. From order k on it is maximum likelihood.
        max_patterns: The most changes for one word that it agrees to try.

    Examples:
        >>> code = sc.SkewCyclicCode(8, sc.SkewPolyRing(3)("x^3 + ux^2 + x + 1")).gray_image(2)
        >>> message = code.random_messages(seed=1)
        >>> soft = sc.psk_log_likelihoods(sc.psk_modulate(code.encode(message)) + 0.3j, 3, n0=0.5)
        >>> bool((sc.OrderedStatisticsDecoder(code).decode(soft) == message).all())
        True
    """

    soft = True

    def __init__(self, code: AnyCode, order: int = 2, *, max_patterns: int = _MAX_PATTERNS) -> None:
        super().__init__(code)
        description = description_of(code)
        if description.is_over_ring:
            raise TypeError("Argument 'code' must be a LinearCode, not a code over R. Use code.gray_image(2).")
        self._order = checks.integer(order, "order", 0)
        self._depth = min(self._order, description.k)
        self._max_patterns = checks.integer(max_patterns, "max_patterns", 1)
        self._patterns = pattern_count(description, self._order)
        if self._patterns > self._max_patterns:
            raise LimitError(
                f"Order {order} means up to {rounded(self._patterns)} patterns for each word, over the limit of "
                f"{rounded(self._max_patterns)}. Use a lower 'order', or raise 'max_patterns'."
            )
        self._basis = description.basis()

    @property
    def order(self) -> int:
        """How many symbols of the information set may change."""
        return self._order

    def _job(self, codeword: ArrayLike, erasures: Mask) -> Job:
        code = description_of(self.code)
        n, p = code.n, code.field.order
        wanted = f"Argument 'codeword' must be real log-likelihoods of shape (..., {n}, {p})"
        soft = checks.plain_array(codeword, "codeword")
        if soft.dtype.kind not in "fiu":
            raise TypeError(f"{wanted}, not of the type {soft.dtype}. See psk_log_likelihoods().")
        if soft.shape[-2:] != (n, p):
            raise ValueError(f"{wanted}, not {soft.shape}. {_advice_on_shape(soft.shape, n, p)}")
        batch, soft = soft.shape[:-2], soft.reshape(-1, n, p)
        erased = None if erasures is None else mask_rows(erasure_mask(erasures), batch, n)

        def correct(part: slice) -> tuple[Array, Array]:
            values = np.array(soft[part], np.float64, order="C")
            if erased is not None:
                values[erased[part]] = 0
            if not (values < np.inf).all():
                word, position, symbol = np.argwhere(~(values < np.inf))[0]
                raise ValueError(
                    f"Argument 'codeword' may hold -inf, but not {values[word, position, symbol]}, as it does "
                    f"at position {position} of word {part.start + word}."
                )
            return self._reprocess(values, None if erased is None else erased[part])

        at_once = max(1, min(2**17 // (n * p), 10**8 // (n * (self._patterns + code.k**2 // 32))))
        return Job(batch, at_once, correct)

    def _reprocess(self, values: Array, erased: Array | None) -> tuple[Array, Array]:
        count, _, p = values.shape
        hard = values.argmax(axis=2)[..., None]
        top = np.take_along_axis(values, hard, axis=2)
        with np.errstate(over="ignore"):
            costs = np.where(top == -np.inf, 0, top) - values
        reliability = np.partition(costs, 1, axis=2)[..., 1]
        ranking = np.argsort(-reliability if erased is None else np.where(erased, 1, -reliability), kind="stable")
        words, matrix = hard[..., 0].astype(storage(p)), pad_rows(self._basis, storage(p))
        depths, found = self._depth + 2, np.zeros(count, bool)
        search = (
            aligned_zeros((depths, matrix.shape[1]), matrix.dtype),
            np.zeros((depths, 2), np.int64),
            np.zeros(depths),
        )
        elimination = room_for_multiples(matrix), np.zeros(len(matrix), np.int64)
        reprocess(costs, ranking, words, matrix, self._depth, *elimination, *search, found)
        wrong = words != hard[..., 0]
        return words, np.where(found, np.count_nonzero(wrong if erased is None else wrong & ~erased, axis=1), -1)

    def _definition(self) -> tuple[Any, ...]:
        return self.code, self._order, self._max_patterns

    @classmethod
    def _from_definition(cls, *definition: Any) -> Self:
        code, order, max_patterns = definition
        return cls(code, order, max_patterns=max_patterns)

    def __repr__(self) -> str:
        return f"OrderedStatisticsDecoder({self.code!r}, order={self._order})"
