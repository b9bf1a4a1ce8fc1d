"""The sum of two runs. Counts add up only if they measure the same thing with independent noise."""

import dataclasses
from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any

from ..._support.alerts import warn
from ..frames import Counts
from .points import Point
from .records import channel_text


def _place(point: Point) -> Hashable:
    """All that tells one row of a table from another."""
    return point.label, channel_text(point.channel), point.parameter, point.q, point.k


def _name(point: Point) -> str:
    return f"{point.label!r} on {point.channel}"


def _is_same_experiment(first: Point, second: Point) -> bool:
    return (first.decoder, first.setup) == (second.decoder, second.setup)


def _counts(point: Point) -> Counts:
    return Counts(*(getattr(point, name) for name in Counts._fields))


def _have_same_counts(first: Point, second: Point) -> bool:
    """An older file has no `ml_errors`."""
    return _counts(first)._replace(ml_errors=None) == _counts(second)._replace(ml_errors=None)


def _check_independent(first: Point, second: Point) -> None:
    if not first.frames or not second.frames:
        return
    if shared := sorted(set(first.seeds) & set(second.seeds)):
        evidence = f"Both results have {_name(first)} from the same seed ({shared[0]})"
    elif not (first.seeds and second.seeds) and first.symbol_errors and _have_same_counts(first, second):
        evidence = f"Both results have the very same counts for {_name(first)}, as from the same seed"
    else:
        return
    raise ValueError(
        f"{evidence}, so their sum would count the same frames twice. Run again with another seed, or go on from a "
        "checkpoint. To list the points side by side, use Results([*first, *second])."
    )


def _plus(first: Point, second: Point) -> Point:
    if not first.frames or not second.frames:
        return first if first.frames else second
    total = _counts(first).plus(_counts(second))
    # A point of an earlier format lacks these.
    lacking = [name for name in ("length", "message_digits", "exact_fer") if getattr(first, name) is None]
    facts: dict[str, Any] = {name: getattr(second, name) for name in lacking}
    return dataclasses.replace(first, seeds=first.seeds + second.seeds, **total._asdict(), **facts)


def added(first: Sequence[Point], second: Sequence[Point]) -> list[Point]:
    """The sum of two results. Each point of `second` joins the next of its kind in `first`, or goes to the end."""
    indices_at: dict[Hashable, list[int]] = defaultdict(list)
    for index, point in enumerate(first):
        indices_at[_place(point)].append(index)

    points = list(first)
    joined: set[int] = set()
    kept_apart = []
    of_unknown_seed = []
    for point in second:
        namesakes = indices_at[_place(point)]
        alike = [index for index in namesakes if _is_same_experiment(first[index], point)]
        for index in alike:
            _check_independent(first[index], point)
        partner = next((index for index in alike if index not in joined), None)
        if partner is None:
            points.append(point)
            if namesakes and not alike:
                kept_apart.append(point)
            continue
        joined.add(partner)
        points[partner] = _plus(first[partner], point)
        if not (first[partner].seeds and point.seeds):
            of_unknown_seed.append(point)

    if kept_apart:
        warn(
            f"Some points share a label and a channel, but were not added up, such as {_name(kept_apart[0])}. Their "
            "codes, decoders or channels differ, or are not known to be the same. Give them labels of their own; or, "
            "if an object of yours is the same in both, set its attribute checkpoint_name before the runs."
        )
    if of_unknown_seed:
        warn(
            f"Some points do not record their seeds, such as {_name(of_unknown_seed[0])}. "
            "Their sums are right only if the two runs had different seeds."
        )
    return points
