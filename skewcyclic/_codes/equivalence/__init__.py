"""Equivalence and automorphisms of codes over a field. Read `engine.py` first."""
