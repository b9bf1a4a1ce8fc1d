"""Bounds on the frame error rate of the best code of a length and a size. Read `calls.py` first."""
