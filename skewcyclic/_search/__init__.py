"""The search for good Gray images, and the means to judge what it finds. Read `searching.py` first."""
