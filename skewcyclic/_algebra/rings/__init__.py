"""The public rings and their polynomial rings, with their elements and the Gray map. Read `arrays.py` first."""
