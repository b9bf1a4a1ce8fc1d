"""Decoding soft values, and drawing what a noisy channel gives. Read `tableau.py` first."""
