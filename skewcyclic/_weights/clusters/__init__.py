"""The search over connected clusters of positions, for codes with sparse checks. Read `search.py` first."""
