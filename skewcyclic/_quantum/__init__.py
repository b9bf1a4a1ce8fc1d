"""Quantum stabilizer codes, from classical codes or from their stabilizers. Read `constructions.py` first."""
