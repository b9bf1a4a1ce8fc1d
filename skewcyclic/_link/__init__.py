"""A whole link, from bytes to samples and back. Read `link.py` first."""
