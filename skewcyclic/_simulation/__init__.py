"""Error rates, by simulation or exactly. Read `simulating.py` first."""
