"""The code with the fewest frame errors among some candidates. Read `choosing.py` first."""
