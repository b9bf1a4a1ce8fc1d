"""All the codewords of some low weights. Read `listing.py` first."""
