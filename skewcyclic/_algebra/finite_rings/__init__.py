"""Any finite commutative ring whose order is a prime power, on plain arrays of coordinates. Read `algebra.py` first."""
