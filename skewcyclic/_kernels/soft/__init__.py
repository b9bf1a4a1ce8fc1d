"""Decoding soft values. Read `tableau.py` first."""
