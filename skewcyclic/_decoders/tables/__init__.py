"""Syndrome decoding, by a table of coset leaders. Read `syndrome_table.py` first."""
