"""Writing files so that none is ever left half written."""

import contextlib
import errno
import json
import os
import re
import reprlib
import secrets
import time
from pathlib import Path
from typing import Any, TypeAlias

from . import checks
from .limits import MAX_DIGITS, MAX_NESTING

PathLike: TypeAlias = str | os.PathLike[str]

# In seconds.
_PAUSES_BEFORE_RETRY = (0.01, 0.03, 0.1, 0.2, 0.4)


def as_path(path: object, name: str = "path") -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"Argument '{name}' must be a path, not {checks.describe(path)}.")
    return Path(path).expanduser()


def _is_stream(target: Path) -> bool:
    """A pipe or a device, which cannot be replaced."""
    return target.exists() and not target.is_file()


def _start_of_drafts(target: Path) -> str:
    return f".{target.name[:100]}."


def _draft_of(target: Path) -> Path:
    return target.with_name(f"{_start_of_drafts(target)}{secrets.token_hex(4)}.tmp")


def _remove(draft: Path) -> None:
    with contextlib.suppress(OSError):  # it is gone, or a scanner holds it; neither should hide what happened before
        draft.unlink()


def remove_drafts(target: Path) -> None:
    """Remove the temporary files that killed processes left beside this file. A living one writes its own again."""
    target = target.resolve()
    draft_name = re.compile(re.escape(_start_of_drafts(target)) + r"[0-9a-f]{8}\.tmp")
    with contextlib.suppress(OSError):  # a folder that takes files need not list them
        for name in filter(draft_name.fullmatch, os.listdir(target.parent)):
            _remove(target.with_name(name))


def check_target(path: object, name: str = "path") -> Path:
    """A path that `write_whole` can write, as far as that shows beforehand."""
    target = as_path(path, name)
    if target.is_dir():
        raise IsADirectoryError(f"Cannot write {target}: it is a folder. Name a file.")
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(f"Cannot write {target}: permission denied.")
    if _is_stream(target):
        return target
    folder = target.resolve().parent
    if not folder.is_dir():
        raise FileNotFoundError(f"Cannot write {target}: the folder {folder} does not exist.")
    # Even a file that exists is replaced by a new one. On Windows only trying tells whether the folder takes one.
    draft = _draft_of(target.resolve())
    try:
        if not os.access(folder, os.W_OK):
            raise PermissionError(errno.EACCES, "Permission denied")
        draft.touch(exist_ok=False)
    except OSError as error:
        raise type(error)(
            f"Cannot write {target}: no file can be made in the folder {folder} ({error.strerror}). Name another."
        ) from None
    _remove(draft)
    return target


def _replace(draft: Path, target: Path) -> None:
    """Rename, with patience: on Windows a virus scanner or a reader blocks that while it has either file open."""
    for pause in _PAUSES_BEFORE_RETRY:
        try:
            draft.replace(target)
            return
        except FileNotFoundError:
            raise
        except OSError:
            time.sleep(pause)
    draft.replace(target)


def _write_and_rename(target: Path, content: bytes) -> None:
    draft = _draft_of(target)
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        _replace(draft, target)
    finally:
        _remove(draft)


def write_whole(path: PathLike, content: bytes, is_repeat: bool = False) -> None:
    """Write beside the file and rename, so that a crash leaves either the old file or the new one.

    Args:
        is_repeat: Whether this run has written the file before. That spares a look through its folder for old drafts.
    """
    target = check_target(path)
    if _is_stream(target):
        target.write_bytes(content)
        return
    target = target.resolve()
    try:
        _write_and_rename(target, content)
    except FileNotFoundError:  # another writer took the draft for an old one
        _write_and_rename(target, content)
    if not is_repeat:
        remove_drafts(target)


def write_json(path: PathLike, kind: str, version: int, content: dict[str, Any], is_repeat: bool = False) -> None:
    write_whole(path, json.dumps({"kind": kind, "format": version, **content}, indent=1).encode() + b"\n", is_repeat)


def _is_too_deep(content: Any) -> bool:
    level = [content]
    for _ in range(MAX_NESTING):
        containers = [
            item.values() if isinstance(item, dict) else item for item in level if isinstance(item, dict | list)
        ]
        level = [item for container in containers for item in container]
    return bool(level)


def _whole_number(digits: str) -> int | str:
    """An endless number stays text, so that the field that holds it is named in the error."""
    return int(digits) if len(digits) <= MAX_DIGITS else digits


def read_json(path: PathLike, kind: str, newest: int) -> dict[str, Any]:
    """The content of a file of `write_json`, in any format up to `newest`."""
    too_deep = ValueError(f"{path} is no {kind}: its brackets are nested over {MAX_NESTING} deep.")
    try:
        content = json.loads(as_path(path).read_bytes(), parse_int=_whole_number)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise ValueError(f"{path} is no {kind}: it is not JSON ({error}).") from None
    if _is_too_deep(content):
        raise too_deep
    found = content.get("kind") if isinstance(content, dict) else None
    if found != kind:
        raise ValueError(
            f"{path} is no {kind}" + (f" but a {found[:40]}." if found and isinstance(found, str) else ".")
        )
    return dict(content) | {"format": check_format(path, content.get("format"), newest)}


def check_format(where: object, found: object, newest: int) -> int:
    """The number of the format, if this release reads it."""
    text = str(found)
    if not (text.isascii() and text.isdigit() and len(text) <= 9 and int(text) > 0):
        raise ValueError(f"{where} has {reprlib.repr(found)} as its format, which is none. Undo the edit.")
    if int(text) > newest:
        raise ValueError(
            f"{where} has format {text}, and this release reads formats up to {newest}. "
            "Upgrade skewcyclic, or undo the edit if it was edited."
        )
    return int(text)
