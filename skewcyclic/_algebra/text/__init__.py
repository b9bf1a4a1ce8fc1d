"""Elements and polynomials from text and as text. Read `grammar.py` first."""
