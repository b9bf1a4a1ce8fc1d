"""Quantum stabilizer codes from classical ones. Read `constructions.py` first, then `code.py`."""
