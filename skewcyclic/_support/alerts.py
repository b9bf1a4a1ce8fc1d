"""Warnings that point at the user's line, however deep in the package they arise."""

import inspect
import warnings

from .naming import is_our_module


def warn(message: str) -> None:
    frame, level = inspect.currentframe(), 1
    while frame is not None and is_our_module(frame.f_globals.get("__name__")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
