"""The fast path, on which one word goes through a single call of compiled code. Read `fast_path.py` first."""
