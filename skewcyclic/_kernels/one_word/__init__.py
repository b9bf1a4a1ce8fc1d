"""Compiled functions on one word, which call each other by address. Read `binding.py` first, then `driver.py`."""
