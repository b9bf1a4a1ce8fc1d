"""How tables and legends name a channel."""

import dataclasses
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from ..._channels.constellation import Constellation, constellation_text
from ..._channels.gaussian import GaussianChannel
from ..._channels.psk import PSKChannel
from ..checkpoints.naming import digest
from .points import Point
from .records import channel_text, has_settings

# What a table leaves out, unless another of its rows differs.
_UNDERSTOOD = {"no fading", "hard", "soft", "rate of the code", "not interleaved"}


def _modulation(modulation: str | Constellation, q: int) -> str:
    if isinstance(modulation, str):
        points, family = modulation[:-3] or str(q), modulation[-3:]
        return f"{points}-{family}".upper() if points.isdigit() else modulation.upper()
    family = constellation_text(modulation).partition(":")[0]
    if family == "points":
        return f"{modulation.order} points {digest(modulation)[:4]}"
    return f"{modulation.order}-{family.upper()}"


def _signal_phrases(channel: GaussianChannel | PSKChannel, q: int) -> dict[str, str]:
    if isinstance(channel, GaussianChannel):
        modulation, fading = _modulation(channel.modulation, q), channel.fading
    else:
        modulation, fading = f"{q}-PSK in natural order", None
    return {
        "ebn0_db": f"{channel.ebn0_db:g} dB",
        "modulation": modulation,
        "fading": "Rayleigh fading" if fading else "no fading",
        "interleave": "interleaved" if getattr(channel, "interleave", False) else "not interleaved",
        "soft": "soft" if channel.soft else "hard",
        "rate": "rate of the code" if channel.rate is None else f"rate {channel.rate:g}",
    }


def _is_signal(channel: Any) -> bool:
    return type(channel) in (GaussianChannel, PSKChannel)


def _setting(value: object) -> str:
    if value is None:  # the subfield or the blocks of a rank channel
        return "the code's"
    return str(list(value)) if isinstance(value, tuple) else f"{value:g}"


def phrases(point: Point) -> dict[str, str]:
    """A few words for each setting of its channel, which is one of ours, by the name of the attribute."""
    channel = point.channel
    if isinstance(channel, GaussianChannel | PSKChannel):
        return _signal_phrases(channel, point.q)
    names = [field.name for field in dataclasses.fields(channel)]
    return {name: f"{name}={_setting(getattr(channel, name))}" for name in names}


def family(point: Point) -> str:
    """The kind of its channel, whatever the settings."""
    if _is_signal(point.channel):
        return "Gaussian"
    if has_settings(point.channel):
        return type(point.channel).__name__.removesuffix("Channel")
    return point.parameter_name or "other"


def keys_that_differ(details: Iterable[dict[str, str]]) -> set[str]:
    """The keys under which two of the dicts have different phrases."""
    variants: dict[str, set[str]] = defaultdict(set)
    for detail in details:
        for key, phrase in detail.items():
            variants[key].add(phrase)
    return {key for key, seen in variants.items() if len(seen) > 1}


def channel_cells(points: Sequence[Point]) -> list[str]:
    """The column of a table."""
    differing = keys_that_differ(phrases(point) for point in points if _is_signal(point.channel))
    cells = []
    for point in points:
        if _is_signal(point.channel):
            settings = phrases(point).items()
            cells.append(", ".join(text for name, text in settings if name in differing or text not in _UNDERSTOOD))
        else:
            kind, options = channel_text(point.channel)
            parameter = "" if point.parameter is None else f"{point.parameter:g}"
            cells.append(" ".join(part for part in (kind.removesuffix("Channel"), parameter, options) if part))
    return cells
