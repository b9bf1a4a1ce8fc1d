"""The search that finds the codes of `best_linear_code`. Run `python -m tests.hunt --help`."""
