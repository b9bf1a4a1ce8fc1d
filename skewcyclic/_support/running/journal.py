"""A checkpoint that only grows: a file with one JSON value on each line.

The first line names its kind and its format. Each further line holds an entry and the checksum of that entry.
"""

import json
import os
from typing import Any

from .. import files
from .experiment import checksum

FORMAT = 1


class Journal:
    """A file of JSON lines that only grows. It is made if there is none.

    Attributes:
        entries: Those that the file had when it was opened.
    """

    def __init__(self, path: files.PathLike, kind: str) -> None:
        self._path = files.check_target(path, "checkpoint")
        self.entries: list[dict[str, Any]] = []
        content = self._path.read_bytes() if self._path.exists() else b""
        if not content:
            files.write_whole(self._path, json.dumps({"kind": kind, "format": FORMAT}).encode() + b"\n")
            return
        files.remove_drafts(self._path)
        header, *lines = content.split(b"\n")
        self._check_header(header, kind)
        has_whole_last_line = bool(lines) and _entry_in(lines[-1]) is not None
        # A kill can cut the last line short. The work that it was to record is then done again.
        cut_short = b"" if has_whole_last_line or not lines else lines.pop()
        for number, line in enumerate(lines, 2):
            if (entry := _entry_in(line)) is not None:
                self.entries.append(entry)
            elif line.strip():
                raise ValueError(f"{self._path}, line {number}: it is damaged or was edited. Remove that line.")
        if cut_short:
            os.truncate(self._path, len(content) - len(cut_short))
        elif not content.endswith(b"\n"):
            self._append("")

    def _check_header(self, line: bytes, kind: str) -> None:
        header = _json_object(line)
        if header.get("kind") != kind:
            raise ValueError(f"{self._path} is no {kind}. Name another file or folder.")
        files.check_format(self._path, header.get("format"), FORMAT)

    def _append(self, line: str) -> None:
        with self._path.open("ab") as file:
            file.write(f"{line}\n".encode())

    def add(self, entry: dict[str, Any]) -> None:
        self._append(json.dumps({"entry": entry, "checksum": checksum(entry)}))


def _json_object(line: bytes) -> dict[str, Any]:
    """Empty if the line holds none."""
    try:
        value = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return value if isinstance(value, dict) else {}


def _entry_in(line: bytes) -> dict[str, Any] | None:
    record = _json_object(line)
    entry = record.get("entry")
    return entry if isinstance(entry, dict) and record.get("checksum") == checksum(entry) else None
