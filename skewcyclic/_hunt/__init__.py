"""The search that finds the stored codes, and compares them with a table of best known distances.

Read `hunting.py` first. A *cell* is one length and one dimension. A *stage* is one kind of work.
"""
