"""The names under which users' files hold our functions and classes.

A pickle names a function or a class by its `__module__` and its `__qualname__`, and a checkpoint hashes those. Both are
set here to a name of the package itself, so that any file can move.
"""

import contextlib
import inspect
from collections.abc import Callable
from typing import Any, TypeVar

PACKAGE = __name__.partition(".")[0]

Item = TypeVar("Item")


def _rename(item: Any, name: str) -> None:
    """Give a function or a class this name in the package, and the methods of a class their names within it."""
    if inspect.isclass(item):
        for key, member in vars(item).items():
            function = member.fget if isinstance(member, property) else getattr(member, "__func__", member)
            if inspect.isfunction(function) and function.__qualname__ == f"{item.__qualname__}.{key}":
                _rename(function, f"{name}.{key}")
        with contextlib.suppress(NameError):  # `typing` would look for these types in the package
            item.__annotations__ = inspect.get_annotations(item, eval_str=True)
    item.__module__, item.__qualname__ = PACKAGE, name


def public(item: Item) -> Item:
    """Mark a function or a class that `skewcyclic/__init__.py` exports."""
    _rename(item, getattr(item, "__name__"))  # noqa: B009
    return item


def stored_as(name: str) -> Callable[[Item], Item]:
    """Mark a private function or class that a user's file may hold, such as a base of public classes.

    Args:
        name: A public class that has all its methods, or else a name with an underscore that the package lists.
    """

    def mark(item: Item) -> Item:
        _rename(item, name)
        return item

    return mark


def is_our_module(module_name: str | None) -> bool:
    return (module_name or "").partition(".")[0] == PACKAGE
