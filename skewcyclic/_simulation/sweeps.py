"""Which of two channels is the better one, so that a curve can stop once it is low enough."""

import dataclasses

from .reporting.records import has_settings

# The settings of our channels that give fewer errors as they rise, and those that give more.
_HELPING = {"ebn0_db", "to_good"}
_HARMING = {"probability", "error_probability", "errors", "to_bad", "error_good", "error_bad", "rank", "lines"}


def is_better(channel: object, other: object) -> bool:
    """Whether a channel differs from another only in having less noise. Of a user's channel that is never known."""
    if not has_settings(channel) or type(channel) is not type(other) or channel == other:
        return False
    for field in dataclasses.fields(channel):  # type: ignore[arg-type]
        ours, theirs = getattr(channel, field.name), getattr(other, field.name)
        has_less_noise = (field.name in _HELPING and ours > theirs) or (field.name in _HARMING and ours < theirs)
        if ours != theirs and not has_less_noise:
            return False
    return True
