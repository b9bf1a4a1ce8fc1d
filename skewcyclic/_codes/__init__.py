"""The public classes of codes. Read `block.py` first."""
