"""Decoding soft values. Read `values.py` first, then `base.py`."""
