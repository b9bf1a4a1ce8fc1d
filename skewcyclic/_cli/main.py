"""The command `skewcyclic`: its exit status and what it says on stderr."""

import importlib
import os
import sys
import warnings
from collections.abc import Sequence

from .arguments import UsageError, build_parser
from .output import show

# The file of each command that is not in commands.py.
_FILES = {"best": "best", "verify": "best", "hunt": "hunt", "leads": "hunt"}
_FILES |= {"simulate": "simulation", "plot": "simulation"}


def _say(kind: str, message: object) -> None:
    # An error in text has an excerpt and a caret below its first line, which names the position too.
    show(f"skewcyclic: {kind}: {str(message).partition(chr(10))[0]}", sys.stderr)


def main(argv: Sequence[str] | None = None) -> int:
    try:
        arguments = build_parser().parse_args(argv)
        # Only now, since galois takes a second to import.
        module = importlib.import_module(f".{_FILES.get(arguments.command, 'commands')}", __package__)
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *details, **more: _say("warning", message)
            interrupted = getattr(module, arguments.command)(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        _say("warning", "Interrupted.")
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        return 141
    except (UsageError, ValueError, TypeError, OSError, ImportError, MemoryError, RuntimeError) as error:
        _say("error", error)
        return 2
    return 130 if interrupted else 0
