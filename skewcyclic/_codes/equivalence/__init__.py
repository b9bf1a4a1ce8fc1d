"""Equivalence and automorphisms of codes over a field. Read `deciding.py` first."""
