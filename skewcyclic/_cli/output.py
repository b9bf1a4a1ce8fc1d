"""Printing on any terminal."""

import sys


def show(text: object) -> None:
    """Print it, with a for α where the output cannot hold that letter."""
    has_alpha = "α".encode(sys.stdout.encoding or "utf-8", "ignore")
    print(text if has_alpha else str(text).replace("α", "a"))
