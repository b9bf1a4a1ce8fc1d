"""Writing files so that none is ever left half written."""

import contextlib
import errno
import json
import os
import secrets
import time
from pathlib import Path
from typing import Any, TypeAlias

from . import checks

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


def _draft_of(target: Path) -> Path:
    return target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.tmp")


def _remove(draft: Path) -> None:
    with contextlib.suppress(OSError):  # it is gone, or a scanner holds it; neither should hide what happened before
        draft.unlink()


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
        except OSError:
            time.sleep(pause)
    draft.replace(target)


def write_whole(path: PathLike, content: bytes) -> None:
    """Write beside the file and rename, so that a crash leaves either the old file or the new one."""
    target = check_target(path)
    if _is_stream(target):
        target.write_bytes(content)
        return
    target = target.resolve()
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


def write_json(path: PathLike, kind: str, version: int, content: dict[str, Any]) -> None:
    write_whole(path, json.dumps({"kind": kind, "format": version, **content}, indent=1).encode() + b"\n")


def read_json(path: PathLike, kind: str, version: int) -> dict[str, Any]:
    try:
        content = json.loads(as_path(path).read_bytes())
    except ValueError as error:
        raise ValueError(f"{path} is no {kind}: it is not JSON ({error}).") from None
    found = content.get("kind") if isinstance(content, dict) else None
    if found != kind:
        raise ValueError(f"{path} is no {kind}" + (f" but a {found}." if found else "."))
    check_format(path, content.get("format"), version)
    return dict(content)


def check_format(where: object, found: object, version: int) -> None:
    if str(found) != str(version):
        raise ValueError(
            f"{where} has format {found}, and this release reads format {version}. "
            "Upgrade skewcyclic, or undo the edit if it was edited."
        )
