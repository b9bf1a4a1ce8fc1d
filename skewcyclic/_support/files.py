"""Writing files so that none is ever left half written."""

import json
import os
import secrets
from pathlib import Path
from typing import Any, TypeAlias

from . import checks

PathLike: TypeAlias = str | os.PathLike[str]


def as_path(path: object, name: str = "path") -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"Argument '{name}' must be a path, not {checks.describe(path)}.")
    return Path(path).expanduser()


def check_target(path: object, name: str = "path") -> Path:
    """A path that can be written, as far as that shows beforehand."""
    target = as_path(path, name)
    if target.is_dir():
        raise IsADirectoryError(f"Cannot write {target}: it is a folder. Name a file.")
    if not target.parent.is_dir():
        raise FileNotFoundError(f"Cannot write {target}: the folder {target.parent} does not exist.")
    if not os.access(target if target.exists() else target.parent, os.W_OK):
        raise PermissionError(f"Cannot write {target}: permission denied.")
    return target


def write_whole(path: PathLike, content: bytes) -> None:
    """Write beside the file and rename, so that a crash leaves either the old file or the new one."""
    target = check_target(path)
    if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
        target.write_bytes(content)
        return
    target = target.resolve()
    draft = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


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
