"""Counting, listing and drawing the skew cyclic codes over any finite ring. Read `enumeration.py` first."""
