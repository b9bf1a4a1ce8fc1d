"""Exact confidence intervals for a rate."""

import functools
import math

import numpy as np


def _log_sigmoid(x: float) -> float:
    return -math.log1p(math.exp(-x))


def _upper_logit(hits: int, trials: int, tail: float) -> float:
    """The log-odds at which `hits` or fewer have the probability `tail`."""
    # The terms fall fast from that of `hits`, and those left out are below 1e-30 of it.
    counts = hits - np.arange(min(hits, int(12 * math.sqrt(min(hits, trials - hits))) + 80), dtype=np.float64)
    ratios = np.concatenate([[0], np.log(counts / (trials - counts + 1)).cumsum()])
    first = math.lgamma(trials + 1) - math.lgamma(hits + 1) - math.lgamma(trials - hits + 1)
    low, high = math.log(hits / (trials - hits)) if hits else -80.0, 80.0
    for _ in range(60):
        odds = (low + high) / 2
        total = math.log(np.exp(ratios - odds * np.arange(len(ratios))).sum())
        if first + hits * _log_sigmoid(odds) + (trials - hits) * _log_sigmoid(-odds) + total > math.log(tail):
            low = odds
        else:
            high = odds
    return high


@functools.lru_cache(4096)
def clopper_pearson(hits: int, trials: int, confidence: float) -> tuple[float, float]:
    tail = (1 - confidence) / 2
    low = math.exp(_log_sigmoid(-_upper_logit(trials - hits, trials, tail))) if hits else 0.0
    high = math.exp(_log_sigmoid(_upper_logit(hits, trials, tail))) if hits < trials else 1.0
    return low, high
