"""The search for good quasi-twisted codes. Read `shapes.py` first."""
