"""Any finite commutative ring that contains a field, on plain arrays of coordinates. Read `algebra.py` first."""
