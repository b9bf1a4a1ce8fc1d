"""Timing, and the rows of the table."""

import time
from collections.abc import Callable
from typing import Any, NamedTuple

from skewcyclic._support.running.parallel import in_order, worker_count


class Row(NamedTuple):
    work: str
    ours: str
    peer: str
    ratio: str
    goal: str


def best_time(work: Callable[[], Any], runs: int = 5) -> tuple[float, Any]:
    """The least time of several runs, of which the first may compile, and the result."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def best_times(*works: Callable[[], Any], runs: int = 7) -> list[tuple[float, Any]]:
    """`best_time` of each. They take turns, so that a busy spell of the machine meets them all."""
    best = [best_time(work, 1) for work in works]
    for _ in range(runs - 1):
        best = [(min(least, best_time(work, 1)[0]), result) for work, (least, result) in zip(works, best, strict=True)]
    return best


def on_one_core(work: Callable[[], Any]) -> Callable[[], Any]:
    """The same work as a task, within which a large batch starts no threads."""
    return lambda: next(in_order([work], 1))


class Times(NamedTuple):
    """Ours. Only the first may be set against a peer."""

    one_core: float
    all_cores: float

    def per(self, count: int) -> "Times":
        return Times(self.one_core / count, self.all_cores / count)


def our_times(work: Callable[[], Any], runs: int = 5) -> tuple[Times, Any]:
    (one_core, result), (all_cores, _) = best_times(on_one_core(work), work, runs=runs)
    return Times(one_core, all_cores), result


def seconds(value: float) -> str:
    unit, scale = next((pair for pair in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)) if value >= pair[1]), ("ns", 1e-9))
    return f"{value:,.0f} s" if value >= 100 else f"{value / scale:.3g} {unit}"


def faster(work: str, ours: float, peer: float, goal: float | None) -> Row:
    verdict = "" if goal is None else f"≥ {goal:,g}×" + " MISSED" * (peer / ours < goal)
    return Row(work, seconds(ours), seconds(peer), f"{peer / ours:,.{1 if peer < 20 * ours else 0}f}× as fast", verdict)


def against_peer(work: str, ours: Times, peer: float, goal: float | None) -> Row:
    """One core against one, with the gain from the other cores beside it."""
    row = faster(work, ours.one_core, peer, goal)
    return row._replace(ratio=f"{row.ratio}; {worker_count(None)} cores gain {ours.one_core / ours.all_cores:.1f}×")


def slower(work: str, ours: float, peer: float, goal: float | None) -> Row:
    verdict = "" if goal is None else f"≤ {goal:g}×" + " MISSED" * (ours / peer > goal)
    return Row(work, seconds(ours), seconds(peer), f"{ours / peer:.2f}× the time", verdict)


def within(work: str, ours: float, goal: float) -> Row:
    return Row(work, seconds(ours), "", "", f"< {goal:g} s" + " MISSED" * (ours >= goal))


def alone(work: str, ours: float) -> Row:
    return Row(work, seconds(ours), "", "", "")


def skipped(work: str, reason: str) -> Row:
    return Row(work, "", reason, "", "")


# A child's ru_maxrss starts at its parent's, so this reads the peak of the child's own memory, on Linux.
PEAK_MB = "int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]) // 1000"
