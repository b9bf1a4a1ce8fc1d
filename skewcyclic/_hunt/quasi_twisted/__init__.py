"""The stages for quasi-twisted codes, which aim at open cells of the table. Read `by_sampling.py` first."""
